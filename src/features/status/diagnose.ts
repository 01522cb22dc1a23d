import { messageOf, TocsinError } from '../../domain/errors.ts';
import { inputTopics } from '../../domain/records/topics.ts';
import { ALL_SERVICES, embeddedServices, kafkaLogOf } from '../../platform/context.ts';
import { DEFAULT_MODEL } from '../../platform/embedded/downloads/model.ts';
import { type Check, runChecks } from '../../platform/embedded/requirements/checks.ts';
import { outageOf } from '../../platform/outages.ts';
import { openDatabase } from '../../platform/postgres/database.ts';
import { flagOf } from '../../platform/settings/definition.ts';
import type { SettingName, Settings } from '../../platform/settings/schema.ts';
import { withTemporal } from '../../platform/temporal/client.ts';
import { checkCertificate } from '../../platform/vectors/chroma.ts';
import { collectionFor } from '../indexing/index.ts';

/** Checks the embedded servers' requirements, and that each external server responds. Starts no server. */
export async function diagnose(settings: Settings): Promise<Check[]> {
  const { home, cache, postgresUrl, chromaUrl, temporalAddress } = settings;
  const probes = [
    postgresUrl &&
      probe('Postgres', 'postgresUrl', async () => {
        const db = openDatabase(postgresUrl);
        await db.query('select').finally(() => db.end());
      }),
    temporalAddress && probe('Temporal', 'temporalAddress', () => withTemporal(settings, async () => {})),
    settings.kafkaServers &&
      probe('Kafka', 'kafkaServers', async () => {
        const log = await kafkaLogOf(settings);
        await log?.partitions(settings.topics ?? inputTopics()).finally(() => log.close());
      }),
    chromaUrl &&
      probe('Chroma', 'chromaUrl', async () => {
        await checkCertificate(chromaUrl);
        await collectionFor(settings, DEFAULT_MODEL).count();
      }),
  ];
  const local = await runChecks({ home, cache, services: embeddedServices(settings, ALL_SERVICES) });
  return [...local, ...(await Promise.all(probes)).flatMap((check) => check || [])];
}

async function probe(name: string, setting: SettingName, ask: () => Promise<unknown>): Promise<Check> {
  try {
    await ask();
    return { name, ok: true, detail: 'answers' };
  } catch (error) {
    const outage = outageOf(error);
    if (outage) return { name, ok: false, detail: outage.detail, cure: `Start it, or correct ${flagOf(setting)}.` };
    // Tocsin's own errors state the cause in their first sentence, followed by the fix.
    const [, detail, cure] = (error instanceof TocsinError && /^(.+?)\. (.+)$/s.exec(error.message)) || [];
    return { name, ok: false, detail: detail ?? messageOf(error), cure: cure ?? `Correct ${flagOf(setting)}.` };
  }
}

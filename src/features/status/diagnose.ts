import { messageOf, TocsinError } from '../errors.ts';
import { INPUT_TOPICS } from '../records/topics.ts';
import { type Check, runChecks } from '../runtime/checks.ts';
import { DEFAULT_MODEL } from '../runtime/model.ts';
import { flagOf, type SettingName } from '../settings/names.ts';
import type { Settings } from '../settings/schema.ts';
import { openDatabase } from '../store/database.ts';
import { checkCertificate } from '../vectors/chroma.ts';
import { collectionFor } from './collection.ts';
import { ALL_SERVICES, embeddedServices, kafkaLogOf } from './context.ts';
import { outageOf } from './outages.ts';
import { withTemporal } from './temporal.ts';

/** Checks what the embedded servers need, and that each server given by its address answers. It starts nothing. */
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
        await log?.partitions(settings.topics ?? [...INPUT_TOPICS]).finally(() => log.close());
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
    // Our own errors give the cause in their first sentence, and then the cure.
    const [, detail, cure] = (error instanceof TocsinError && /^(.+?)\. (.+)$/s.exec(error.message)) || [];
    return { name, ok: false, detail: detail ?? messageOf(error), cure: cure ?? `Correct ${flagOf(setting)}.` };
  }
}

import type { City } from '../domain/city/current.ts';
import { chosenCity, useCity } from '../domain/city/current.ts';
import { messageOf, TocsinError } from '../domain/errors.ts';
import { defaultCityId } from './city/folder.ts';
import { writeHomeCity } from './city/remembered.ts';
import { settleCity } from './city/settle.ts';
import { joinStack, type Service } from './embedded/stack.ts';
import { EmbeddedLog } from './log/embedded.ts';
import type { Log } from './log/log.ts';
import { type Database, openDatabase } from './postgres/database.ts';
import { migrate } from './postgres/migrate.ts';
import type { Report } from './report.ts';
import { retryDuringOutage, STARTUP_RETRY_MS } from './retry.ts';
import type { Settings } from './settings/schema.ts';
import { readTls } from './settings/tls.ts';

export const ALL_SERVICES: Service[] = ['postgres', 'temporal', 'chroma'];

/** The settings and open connections that a command or a worker uses. */
export interface Context {
  /** Includes the embedded servers' addresses, so that a worker given these settings starts no servers itself. */
  settings: Settings;
  db: Database;
  /** Where messages are published: Kafka if it is configured, and otherwise the embedded log. */
  log: Log;
  embeddedLog: Log;
  kafkaLog?: Log;
  /** Receives progress messages and warnings. */
  report: Report;
  close(): Promise<void>;
}

/**
 * Starts or joins whichever of the needed servers are embedded, and brings the schema up to date. From then on, the current
 * city is the database's.
 */
export async function openContext(given: Settings, needed: Service[], report: Report): Promise<Context> {
  const context = await connect(given, needed, report);
  try {
    await retryDuringOutage(() => migrate(context.db), { report, ms: STARTUP_RETRY_MS });
    const settle = (): Promise<City> => settleCity(context.db, chosenCity(), given.city !== undefined);
    const city = await retryDuringOutage(settle, { report, ms: STARTUP_RETRY_MS });
    useCity(city);
    writeHomeCity(given.home, city);
    if (city.id !== defaultCityId() && !given.explicit?.includes('collection'))
      context.settings.collection = `${city.id}_disease_surveillance`;
    return context;
  } catch (error) {
    await context.close();
    throw postgresConfigError(error) ?? error;
  }
}

/** Recognizes a wrong user, password or database, a missing privilege, and an untrusted certificate. */
function postgresConfigError(error: unknown): TocsinError | undefined {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  if (!/^(28...|3D000|42501)$|CERT|SIGNATURE/.test(code) && !/SSL|SASL/.test(messageOf(error))) return undefined;
  return new TocsinError(`Can't use Postgres: ${messageOf(error)}. Correct --postgres-url, or that user's privileges.`);
}

export async function withContext<Result>(
  settings: Settings,
  needed: Service[],
  report: Report,
  work: (context: Context) => Promise<Result>,
): Promise<Result> {
  const context = await openContext(settings, needed, report);
  try {
    return await work(context);
  } finally {
    await context.close();
  }
}

export function embeddedServices(settings: Settings, needed: Service[]): Service[] {
  const given = { postgres: settings.postgresUrl, temporal: settings.temporalAddress, chroma: settings.chromaUrl };
  return needed.filter((service) => !given[service]);
}

async function connect(given: Settings, needed: Service[], report: Report): Promise<Context> {
  const services = embeddedServices(given, needed);
  const stack =
    services.length > 0
      ? await joinStack({ home: given.home, cache: given.cache, services, onProgress: report })
      : undefined;
  const isDefaultOverridden = given.explicit?.some((name) => name === 'chromaTenant' || name === 'chromaDatabase');
  const settings: Settings = {
    ...given,
    postgresUrl: given.postgresUrl ?? stack?.addresses.postgres,
    chromaUrl: given.chromaUrl ?? stack?.addresses.chroma,
    chromaTenant: (!given.chromaUrl && !isDefaultOverridden && stack?.addresses.chromaTenant) || given.chromaTenant,
    temporalAddress: given.temporalAddress ?? stack?.addresses.temporal,
    temporalUi: given.temporalUi ?? (given.temporalAddress ? undefined : stack?.addresses.temporalUi),
  };
  const db = openDatabase(addressOf(settings, 'postgresUrl'));
  const embeddedLog = new EmbeddedLog(db);
  const kafkaLog = await kafkaLogOf(settings);
  return {
    settings,
    db,
    log: kafkaLog ?? embeddedLog,
    embeddedLog,
    kafkaLog,
    report,
    async close(): Promise<void> {
      await kafkaLog?.close();
      await db.end();
      await stack?.leave();
    },
  };
}

export function addressOf(settings: Settings, name: 'postgresUrl' | 'chromaUrl' | 'temporalAddress'): string {
  const address = settings[name];
  if (!address) throw new Error(`The context was opened without the server that ${name} refers to.`);
  return address;
}

export async function kafkaLogOf(settings: Settings): Promise<Log | undefined> {
  const { kafkaServers: servers, kafkaUsername: username, kafkaPassword: password = '' } = settings;
  if (!servers) return undefined;
  const { KafkaLog } = await import('./log/kafka/index.ts');
  return new KafkaLog({
    servers,
    group: settings.kafkaGroup,
    tls: readTls(settings.kafkaTls, settings.kafkaTlsCa, settings.kafkaTlsCert, settings.kafkaTlsKey),
    sasl: username ? { mechanism: settings.kafkaSaslMechanism, username, password } : undefined,
  });
}

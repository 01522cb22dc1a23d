import { EmbeddedLog } from '../log/embedded.ts';
import type { Log } from '../log/log.ts';
import { joinStack, type Service } from '../runtime/stack.ts';
import type { Settings } from '../settings/schema.ts';
import { type Database, openDatabase } from '../store/database.ts';
import { migrate } from '../store/migrate.ts';

export type Report = (line: string) => void;

export const ALL_SERVICES: Service[] = ['postgres', 'temporal', 'chroma'];

/** What a command or a worker works with. */
export interface Context {
  /** With the embedded servers' addresses filled in, so that a worker given them starts none. */
  settings: Settings;
  db: Database;
  log: Log;
  /** Takes lines about slow work and warnings. */
  report: Report;
  close(): Promise<void>;
}

/** Starts or joins the embedded servers among those needed, and brings the schema up to date. */
export async function openContext(given: Settings, needed: Service[], report: Report): Promise<Context> {
  const context = await connect(given, needed, report);
  try {
    await migrate(context.db);
    return context;
  } catch (error) {
    await context.close();
    throw error;
  }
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

/** As `openContext`, but it asks nothing of Postgres yet. */
export async function connect(given: Settings, needed: Service[], report: Report): Promise<Context> {
  const services = embeddedServices(given, needed);
  const stack =
    services.length > 0
      ? await joinStack({ home: given.home, cache: given.cache, services, onProgress: report })
      : undefined;
  const settings: Settings = {
    ...given,
    postgresUrl: given.postgresUrl ?? stack?.addresses.postgres,
    chromaUrl: given.chromaUrl ?? stack?.addresses.chroma,
    temporalAddress: given.temporalAddress ?? stack?.addresses.temporal,
    temporalUi: given.temporalUi ?? (given.temporalAddress ? undefined : stack?.addresses.temporalUi),
  };
  const db = openDatabase(addressOf(settings, 'postgresUrl'));
  return {
    settings,
    db,
    log: new EmbeddedLog(db),
    report,
    async close(): Promise<void> {
      await db.end();
      await stack?.leave();
    },
  };
}

export function addressOf(settings: Settings, name: 'postgresUrl' | 'chromaUrl' | 'temporalAddress'): string {
  const address = settings[name];
  if (!address) throw new Error(`The context was opened without the server behind ${name}.`);
  return address;
}

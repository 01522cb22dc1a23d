import { TocsinError } from './domain/errors.ts';
import type { Counts } from './domain/records/outcomes.ts';
import { parseMessage } from './domain/records/parse.ts';
import { DEFAULT_TOPIC } from './domain/records/topics.ts';
import type {
  Analysis,
  BackfillOptions,
  BackfillReport,
  SearchOptions,
  SearchResult,
  Status,
} from './domain/results.ts';
import { analyze } from './features/analysis/analyze.ts';
import { homeAnalyzer } from './features/analysis/customizations.ts';
import { backfill, parseBackfill } from './features/backfill/backfill.ts';
import { ingest } from './features/ingest/ingest.ts';
import { unfinishedBatches } from './features/ingest/ledger/batches.ts';
import { checkInput } from './features/ingest/publish.ts';
import { parseQuery, search } from './features/search/search.ts';
import { status } from './features/status/status.ts';
import { ALL_SERVICES, type Context, openContext } from './platform/context.ts';
import type { FileOptions } from './platform/files/options.ts';
import type { SettingsInput } from './settings.ts';
import { loadSettings } from './settings.ts';

export type { Analysis, BackfillOptions, BackfillReport, Counts, FileOptions, SearchOptions, SearchResult, Status };
export { TocsinError };

export interface ClientOptions extends SettingsInput {
  /** Receives progress lines and warnings. By default they go to standard error. */
  report?: (line: string) => void;
}

export interface Client {
  /** Publishes the files to the log, then processes all unread messages. */
  ingest(
    files?: string[],
    options?: FileOptions & { topic?: string; keepBoth?: boolean; signal?: AbortSignal },
  ): Promise<Counts>;
  /** Re-analyses a range of records and resolves when finished. Aborting the signal cancels the backfill. */
  backfill(options?: BackfillOptions & { signal?: AbortSignal }): Promise<BackfillReport>;
  search(text: string, options?: SearchOptions): Promise<SearchResult[]>;
  status(): Promise<Status>;
  /** Analyses a text, or a record in any supported input format. Needs no servers. */
  analyze(record: string | object): Promise<Analysis>;
  /** Stops the embedded servers, unless another command is using them. */
  close(): Promise<void>;
}

/** Options override `TOCSIN_*` variables and `tocsin.yaml`. Servers start with the first call that needs them. */
export async function createClient({ report = console.error, ...options }: ClientOptions = {}): Promise<Client> {
  const settings = await loadSettings(options);
  const analyzer = homeAnalyzer(settings);
  let opened: Promise<Context> | undefined;
  const context = (): Promise<Context> => {
    opened ??= openContext(settings, ALL_SERVICES, report).catch((error: unknown) => {
      opened = undefined;
      throw error;
    });
    return opened;
  };
  return {
    async ingest(paths = [], ingestOptions = {}) {
      const files = await checkInput(paths, ingestOptions);
      const current = await context();
      const counts = await ingest(current, files, ingestOptions);
      const parked = (await unfinishedBatches(current.db)).find(({ state }) => state === 'parked');
      if (parked) report(`Some batches failed repeatedly and were parked (${parked.error}). status() lists them.`);
      return counts;
    },
    async backfill({ signal, ...range } = {}) {
      const request = parseBackfill(range);
      return backfill(await context(), request, { signal });
    },
    async search(text, searchOptions) {
      const query = parseQuery(settings, text, searchOptions);
      return search(await context(), query);
    },
    status: async () => status(await context()),
    async analyze(record) {
      const json = JSON.stringify(typeof record === 'string' ? { text: record } : record);
      const parsed = parseMessage(Buffer.from(json), DEFAULT_TOPIC);
      if (parsed.outcome !== 'record') throw new TocsinError(parsed.reason);
      return analyze(analyzer, parsed.record);
    },
    async close() {
      const closing = opened;
      opened = undefined;
      await (await closing)?.close();
    },
  };
}

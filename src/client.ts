import { TocsinError } from './errors.ts';
import { homeAnalyzer } from './pipeline/additions.ts';
import { analyze } from './pipeline/analyze.ts';
import { backfill, parseBackfill } from './pipeline/backfill.ts';
import { ALL_SERVICES, type Context, openContext } from './pipeline/context.ts';
import { ingest } from './pipeline/ingest.ts';
import { checkInput } from './pipeline/publish.ts';
import { parseQuery, search } from './pipeline/search.ts';
import { status } from './pipeline/status.ts';
import type { FileOptions } from './records/files/options.ts';
import type { Counts } from './records/outcomes.ts';
import { parseMessage } from './records/parse.ts';
import { DEFAULT_TOPIC } from './records/topics.ts';
import type { Analysis, BackfillOptions, BackfillReport, SearchOptions, SearchResult, Status } from './results.ts';
import { loadSettings } from './settings/load.ts';
import type { SettingsInput } from './settings/schema.ts';

export type { Analysis, BackfillOptions, BackfillReport, Counts, FileOptions, SearchOptions, SearchResult, Status };
export { TocsinError };

export interface ClientOptions extends SettingsInput {
  /** Takes progress lines and warnings. By default they go to standard error. */
  report?: (line: string) => void;
}

export interface Client {
  /** Publishes the files, then processes all that is unread. */
  ingest(files?: string[], options?: FileOptions & { topic?: string; signal?: AbortSignal }): Promise<Counts>;
  /** Analyses a range of records again, and waits for the end. Aborting the signal cancels it. */
  backfill(options?: BackfillOptions & { signal?: AbortSignal }): Promise<BackfillReport>;
  search(text: string, options?: SearchOptions): Promise<SearchResult[]>;
  status(): Promise<Status>;
  /** Analyses a text, or a record of any shape that Tocsin reads. It needs no servers. */
  analyze(record: string | object): Promise<Analysis>;
  /** Stops the embedded servers, unless another command is using them. */
  close(): Promise<void>;
}

/** Options win over `TOCSIN_*` variables and `tocsin.yaml`. Servers start with the first call that needs them. */
export async function createClient({ report = console.error, ...options }: ClientOptions = {}): Promise<Client> {
  const settings = await loadSettings(options);
  const analyzer = homeAnalyzer(settings.home);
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
      return ingest(await context(), files, ingestOptions);
    },
    async backfill({ signal, ...range } = {}) {
      const request = parseBackfill(range);
      return backfill(await context(), request, { signal });
    },
    async search(text, searchOptions) {
      const query = parseQuery(settings.home, text, searchOptions);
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

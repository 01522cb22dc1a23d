import { perCity } from './domain/city/current.ts';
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
import type { Situation, SituationDetail, SituationOptions } from './domain/situations/situation.ts';
import { OUTCOMES_OF_CLOSING } from './domain/situations/situation.ts';
import { analyze } from './features/analysis/analyze.ts';
import { homeAnalyzer } from './features/analysis/customizations.ts';
import { backfill, parseBackfill } from './features/backfill/backfill.ts';
import { briefOf } from './features/brief/brief.ts';
import { briefHtml } from './features/brief/html.ts';
import { briefMarkdown } from './features/brief/markdown.ts';
import { ingest } from './features/ingest/ingest.ts';
import { unfinishedBatches } from './features/ingest/ledger/batches.ts';
import { checkInput } from './features/ingest/publish.ts';
import { parseQuery, search } from './features/search/search.ts';
import { situationDetail } from './features/situations/detail/detail.ts';
import { listSituations } from './features/situations/list.ts';
import { parseDate, parseSituationOptions } from './features/situations/options.ts';
import { auditNameOf, respondTo } from './features/situations/respond.ts';
import type { Handling } from './features/situations/store.ts';
import { status } from './features/status/status.ts';
import { audit, systemUser } from './features/team/audit.ts';
import { chooseCity } from './platform/city/choose.ts';
import { cityScope } from './platform/city/scope.ts';
import { ALL_SERVICES, type Context, openContext } from './platform/context.ts';
import type { FileOptions } from './platform/files/options.ts';
import type { Report } from './platform/report.ts';
import type { Settings } from './platform/settings/schema.ts';
import type { SettingsInput } from './settings.ts';
import { loadSettings } from './settings.ts';

export type {
  Analysis,
  BackfillOptions,
  BackfillReport,
  Counts,
  FileOptions,
  SearchOptions,
  SearchResult,
  Situation,
  SituationDetail,
  SituationOptions,
  Status,
};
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
  /** The current situations in the city, the most urgent first, unless the options say otherwise. */
  situations(options?: SituationOptions): Promise<Situation[]>;
  /** One situation, with its timeline, notes and breakdowns. The id of one that was merged gives the merged one. */
  situation(id: number, options?: Pick<SituationOptions, 'date'>): Promise<SituationDetail>;
  acknowledgeSituation(id: number, note?: string): Promise<SituationDetail>;
  addSituationNote(id: number, note: string): Promise<SituationDetail>;
  closeSituation(id: number, outcome: 'confirmed' | 'false_alarm', note?: string): Promise<SituationDetail>;
  /** The daily brief, in Markdown unless HTML is asked for. */
  brief(options?: { date?: string; format?: 'markdown' | 'html' }): Promise<string>;
  status(): Promise<Status>;
  /** Analyses a text, or a record in any supported input format. Needs no servers. */
  analyze(record: string | object): Promise<Analysis>;
  /** Stops the embedded servers, unless another command is using them. */
  close(): Promise<void>;
}

/** Options override `TOCSIN_*` variables and `tocsin.yaml`. Servers start with the first call that needs them. */
export async function createClient({ report = console.error, ...options }: ClientOptions = {}): Promise<Client> {
  const settings = await loadSettings(options);
  // Each client has its own city, so that one program can watch several.
  const scoped = cityScope(await chooseCity(settings, report));
  const methods = Object.entries(scoped(() => clientOf(settings, report))).map(([name, method]) => [
    name,
    (...args: unknown[]) => scoped(() => method(...args)),
  ]);
  return Object.fromEntries(methods);
}

function clientOf(settings: Settings, report: Report): Client {
  const analyzer = perCity(() => homeAnalyzer(settings));
  // A mistake in the home's own terms is reported at once.
  analyzer();
  let opened: Promise<Context> | undefined;
  const context = (): Promise<Context> => {
    opened ??= openContext(settings, ALL_SERVICES, report).catch((error: unknown) => {
      opened = undefined;
      throw error;
    });
    return opened;
  };
  async function audited(action: string, target?: number, details?: object): Promise<void> {
    await audit((await context()).db, { name: systemUser(), via: 'client' }, action, target, details);
  }
  async function respond(id: number, action: Handling | 'note', note?: string): Promise<SituationDetail> {
    await respondTo(await context(), id, { action, note, by: systemUser() });
    const [name, details] = auditNameOf(action);
    await audited(name, id, details);
    return situationDetail(await context(), id);
  }
  return {
    async ingest(paths = [], ingestOptions = {}) {
      const files = await checkInput(paths, ingestOptions);
      const current = await context();
      await audited('records.ingest', undefined, { files: paths.slice(0, 100), topic: ingestOptions.topic });
      const counts = await ingest(current, files, ingestOptions);
      const parked = (await unfinishedBatches(current.db)).find(({ state }) => state === 'parked');
      if (parked) report(`Some batches failed repeatedly and were parked (${parked.error}). status() lists them.`);
      return counts;
    },
    async backfill({ signal, ...range } = {}) {
      const request = parseBackfill(range);
      await audited('records.backfill', undefined, range);
      return backfill(await context(), request, { signal });
    },
    async search(text, searchOptions) {
      const query = parseQuery(settings, text, searchOptions);
      return search(await context(), query);
    },
    async situations(query = {}) {
      const parsed = parseSituationOptions(analyzer, query);
      return listSituations(await context(), parsed);
    },
    situation: async (id, { date } = {}) => situationDetail(await context(), id, parseDate(date)),
    acknowledgeSituation: (id, note) => respond(id, 'acknowledged', note),
    addSituationNote: (id, note) => respond(id, 'note', note),
    async closeSituation(id, outcome, note) {
      if (!OUTCOMES_OF_CLOSING.includes(outcome))
        throw new TocsinError('The outcome must be confirmed or false_alarm.');
      return respond(id, outcome, note);
    },
    async brief({ date, format } = {}) {
      const brief = await briefOf(await context(), parseDate(date));
      return format === 'html' ? briefHtml(brief) : briefMarkdown(brief);
    },
    status: async () => status(await context()),
    async analyze(record) {
      const json = JSON.stringify(typeof record === 'string' ? { text: record } : record);
      const parsed = parseMessage(Buffer.from(json), DEFAULT_TOPIC);
      if (parsed.outcome !== 'record') throw new TocsinError(parsed.reason);
      return analyze(analyzer(), parsed.record);
    },
    async close() {
      const closing = opened;
      opened = undefined;
      await (await closing)?.close();
    },
  };
}

import starter from '../../../../data/sources.json' with { type: 'json' };
import { isObject, type JsonObject } from '../../../domain/records/json.ts';
import { cityDay } from '../../../domain/records/time.ts';
import { addDays } from '../../../domain/statistics/series.ts';
import { parseHttpUrl, redactedUrl, requestJson, SourceError } from '../../../platform/http/request.ts';
import type { Poll, Source, SourceSettings } from '../source.ts';
import type { TypeHistory } from './complaint-types.ts';
import { currentTypeName, mergeHistory, stoppedTypes } from './complaint-types.ts';
import { digestOf } from './digest.ts';

const BASELINE_DAYS = 56;
/** Rows are published, and get their locations, days after their creation date. */
const LATE_DAYS = 7;
const PAGE_ROWS = 1000;
const REQUIRED_COLUMNS = ['unique_key', 'created_date', 'complaint_type'];
// The status and resolution columns are left out, so that changes to them don't republish a row.
const COLUMNS = [...REQUIRED_COLUMNS, 'descriptor', 'incident_zip', 'borough', 'latitude', 'longitude'];

type Cursor = {
  /** The first day that the next poll asks for. */
  from: string;
  /** The digests of the rows that were published, for each day starting at `from`. */
  seen: Record<string, string[]>;
  /** A digest of the types that were asked for. Absent, like `history`, in a cursor from 0.1.0. */
  types?: string;
  history?: TypeHistory;
};

const SETTINGS = {
  socrataUrl: {
    help: "the 311 data set (default: NYC Open Data's)",
    schema: ({ url }) => url.default('https://data.cityofnewyork.us/resource/erm2-nwe9.json'),
  },
  socrataToken: {
    help: 'a Socrata app token, for a higher rate limit',
    schema: ({ secret }) => secret.optional(),
    secret: true,
  },
  complaintTypes: {
    help: 'the 311 complaint types to fetch, separated by commas (default: those about food, rodents, sewage, mould, air and sanitation)',
    schema: ({ list, text }) => list(text).optional(),
  },
} satisfies SourceSettings;

export const nyc311: Source<Cursor, typeof SETTINGS> = {
  name: 'nyc_311',
  description: '311 complaints about food, rodents, sewage, mould, air and unsanitary conditions',
  everyMinutes: 180,
  settings: SETTINGS,
  async *poll(poll) {
    const today = cityDay(poll.now);
    const types = poll.settings.complaintTypes ?? starter.complaint_types;
    const baseline = addDays(today, -BASELINE_DAYS);
    let cursor: Cursor = poll.cursor ?? { from: baseline, seen: {} };
    // A type that is new to the query needs its baseline too, or its arrival would look like a rise.
    if (cursor.types !== digestOf(types) && baseline < cursor.from) cursor = { ...cursor, from: baseline };
    const fetched: TypeHistory = {};
    const since = poll.since && cityDay(poll.since);
    for await (const rows of pagesFrom(since && since < cursor.from ? since : cursor.from, types, poll)) {
      const seen = structuredClone(cursor.seen);
      const records: object[] = [];
      let { from } = cursor;
      for (const row of rows) {
        const day = String(row.created_date).slice(0, 10);
        const digest = digestOf(COLUMNS.map((name) => row[name]));
        const type = currentTypeName(String(row.complaint_type), types);
        if (type && day <= today) fetched[type] = { ...fetched[type], [day]: (fetched[type]?.[day] ?? 0) + 1 };
        seen[day] ??= [];
        const known = seen[day].includes(digest);
        if (!known) seen[day].push(digest);
        if (!known || (since && day >= since)) records.push(row);
        // A row that is dated in the future must not move the cursor past rows that are yet to come.
        if (day <= today && addDays(day, -LATE_DAYS) > from) from = addDays(day, -LATE_DAYS);
      }
      cursor = {
        from,
        seen: Object.fromEntries(Object.entries(seen).filter(([day]) => day >= from)),
        types: digestOf(types),
        history: mergeHistory(cursor.history ?? {}, fetched, types),
      };
      yield { records, cursor };
    }
  },
  review: ({ history = {} }, now) => stoppedTypes(history, addDays(cityDay(now), -LATE_DAYS)),
};

/** Only an empty page marks the end, since a server may return fewer rows than were requested. */
async function* pagesFrom(
  day: string,
  types: string[],
  { settings, signal, userAgent }: Poll<Cursor, typeof SETTINGS>,
): AsyncGenerator<JsonObject[]> {
  const url = parseHttpUrl(settings.socrataUrl);
  const headers = settings.socrataToken ? { 'x-app-token': settings.socrataToken } : undefined;
  const quoted = types.map((type) => `'${type.toUpperCase().replaceAll("'", "''")}'`);
  url.searchParams.set('$select', COLUMNS.join(','));
  url.searchParams.set(
    '$where',
    `created_date >= '${day}T00:00:00' AND upper(complaint_type) IN (${quoted.join(', ')})`,
  );
  // Without `:id`, rows that share a time come in any order, and pages repeat some and skip others.
  url.searchParams.set('$order', 'created_date,:id');
  url.searchParams.set('$limit', String(PAGE_ROWS));
  for (let offset = 0, previous = ''; ; ) {
    url.searchParams.set('$offset', String(offset));
    const rows = await requestJson(url, { headers, signal, userAgent, explain: missingColumn });
    if (!Array.isArray(rows) || !rows.every(isObject)) throw datasetError(url, 'did not return a list of rows');
    if (rows.length === 0) return;
    const missing = REQUIRED_COLUMNS.find((name) => rows.every((row) => !row[name]));
    if (missing) throw datasetError(url, `has no column "${missing}"`);
    if (rows.some((row) => Number.isNaN(Date.parse(/^\d{4}-\d\d-\d\d/.exec(String(row.created_date))?.[0] ?? ''))))
      throw datasetError(url, 'has a "created_date" that is not an ISO date');
    if (digestOf(rows) === previous) throw datasetError(url, 'returned the same page twice');
    previous = digestOf(rows);
    offset += rows.length;
    yield rows;
  }
}

function missingColumn(body: string): string | undefined {
  const name = /no such column\W+(\w+)/i.exec(body)?.[1];
  return name && COLUMNS.includes(name) ? `it has no column "${name}"` : undefined;
}

function datasetError(url: URL, finding: string): SourceError {
  return new SourceError(`${redactedUrl(url)} ${finding}. Check that it is still the 311 dataset's resource address.`);
}

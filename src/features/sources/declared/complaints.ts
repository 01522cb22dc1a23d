// What every source of complaints does: it rereads the latest days, and publishes the rows that are new or changed.
import type { JsonObject } from '../../../domain/records/json.ts';
import { cityDay } from '../../../domain/records/time.ts';
import { addDays } from '../../../domain/statistics/series.ts';
import type { Level } from '../../notices/index.ts';
import { digestOf } from '../connectors/digest.ts';
import type { Page } from '../source.ts';
import { currentTypeName, mergeHistory, stoppedTypes, type TypeHistory, type TypeList } from './complaint-types.ts';
import type { DeclaredPoll } from './settings.ts';

const BASELINE_DAYS = 56;
/** Rows are published, and get their locations, days after their creation date. */
const LATE_DAYS = 7;

/** The field of a published complaint for each part of it. Its status is left out, so that it isn't published again. */
export const COMPLAINT_FIELDS = {
  id: 'unique_key',
  time: 'created_date',
  type: 'complaint_type',
  detail: 'descriptor',
  zip: 'incident_zip',
  district: 'borough',
  latitude: 'latitude',
  longitude: 'longitude',
} as const;

export type ComplaintsCursor = {
  /** The first day that the next poll asks for. */
  from: string;
  /** The digests of the rows that were published, for each day starting at `from`. */
  seen: Record<string, string[]>;
  /** A digest of the types that were asked for. Absent, like `history`, in a cursor from 0.1.0. */
  types?: string;
  history?: TypeHistory;
};

/** `pagesFrom` yields the rows from a day on, with `COMPLAINT_FIELDS`. No row is older than one of an earlier page. */
export async function* pollComplaints(
  list: TypeList,
  pagesFrom: (day: string) => AsyncIterable<JsonObject[]>,
  poll: DeclaredPoll<ComplaintsCursor>,
): AsyncGenerator<Page<ComplaintsCursor>> {
  const today = cityDay(poll.now);
  const asked = digestOf(list.serviceCodes ? [list.types, list.serviceCodes] : (list.types ?? []));
  const baseline = addDays(today, -BASELINE_DAYS);
  let cursor: ComplaintsCursor = poll.cursor ?? { from: baseline, seen: {} };
  // A type that is new to the query needs its baseline too, or its arrival would look like a rise.
  if (cursor.types !== asked && baseline < cursor.from) cursor = { ...cursor, from: baseline };
  const fetched: TypeHistory = {};
  const since = poll.since && cityDay(poll.since);
  for await (const rows of pagesFrom(since && since < cursor.from ? since : cursor.from)) {
    const seen = structuredClone(cursor.seen);
    const records: object[] = [];
    let { from } = cursor;
    for (const row of rows) {
      const day = String(row.created_date).slice(0, 10);
      const digest = digestOf(Object.values(COMPLAINT_FIELDS).map((name) => row[name]));
      const type = currentTypeName(String(row.complaint_type), list);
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
      types: asked,
      history: mergeHistory(cursor.history ?? {}, fetched, list),
    };
    yield { records, cursor };
  }
}

export function reviewComplaints({ history = {} }: ComplaintsCursor, now: Date): Record<Level, string[]> {
  return stoppedTypes(history, addDays(cityDay(now), -LATE_DAYS));
}

import type { RecordJson } from '../../domain/results.ts';
import type { Database } from '../../platform/postgres/database.ts';
import type { RecordFilter, RejectionRow } from '../records/index.ts';
import {
  columnNames,
  FINDING_COLUMNS,
  PLACE_COLUMNS,
  recordJson,
  rejectionJson,
  streamRecords,
  streamRejections,
} from '../records/index.ts';

interface RecordRow extends RecordJson {
  /** The values that an observation had before it was revised. */
  previous_values: number[] | null;
}

/** The order of the released columns is a compatibility promise, and must not change. */
const RELEASED_COLUMNS: (keyof RecordRow)[] = [
  ...([
    'id',
    'source',
    'time',
    'time_source',
    'first_seen',
    'text',
    'url',
    'outcome',
    'duplicate_of',
    'expired',
  ] as const),
  ...(['relevant', 'reason', 'confidence', 'severity', 'diseases', 'symptoms', 'hazards', 'syndromes'] as const),
  ...(['mention', 'sentiment', 'sentiment_probability', 'matches', 'lexicon_version'] as const),
  ...(['borough', 'neighborhood', 'latitude', 'longitude', 'zip', 'location_source', 'location_precision'] as const),
  ...(['places', 'series', 'value', 'unit', 'previous_values'] as const),
];

/** Fields added to `Findings` or `Place` come after the released columns, and an analyst's correction last. */
export const RECORD_COLUMNS = [
  ...new Set([...RELEASED_COLUMNS, ...columnNames({ ...FINDING_COLUMNS, ...PLACE_COLUMNS })]),
  'correction' as const,
];

export const REJECTION_COLUMNS: (keyof RejectionRow)[] = [
  'id',
  'source',
  'time',
  'outcome',
  'reason',
  'origin',
  'topic',
  'partition',
  'offset',
  'text',
  'base64',
];

export async function* recordRows(db: Database, filter: RecordFilter): AsyncGenerator<RecordRow> {
  for await (const record of streamRecords(db, filter)) {
    yield { ...recordJson(record), previous_values: record.previous_values };
  }
}

export async function* rejectionRows(db: Database, filter: RecordFilter): AsyncGenerator<RejectionRow> {
  for await (const rejection of streamRejections(db, filter.since, filter.before)) {
    const row = rejectionJson(rejection);
    if (row.source === (filter.source ?? row.source)) yield row;
  }
}

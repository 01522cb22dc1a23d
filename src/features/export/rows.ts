import { isUtf8 } from 'node:buffer';
import { sourceOfTopic } from '../../domain/records/topics.ts';
import type { RecordJson } from '../../domain/results.ts';
import type { Database } from '../../platform/postgres/database.ts';
import { streamRecords } from '../records/read-records.ts';
import type { RecordFilter } from '../records/record-filter.ts';
import { recordJson } from '../records/record-json.ts';
import { type StoredRejection, streamRejections } from '../records/rejections.ts';

interface RecordRow extends RecordJson {
  /** The values that an observation had before it was revised. */
  previous_values: number[] | null;
}

interface RejectionRow {
  id: string;
  source: string;
  time: string;
  outcome: 'rejected';
  reason: string;
  origin: string | null;
  topic: string;
  partition: number;
  offset: number;
  text: string;
  /** The exact bytes, when they are not UTF-8 and `text` can't hold them. */
  base64: string | null;
}

const columns = <Row>(names: string): (keyof Row)[] => names.split(/\s+/) as (keyof Row)[];

export const RECORD_COLUMNS =
  columns<RecordRow>(`id source time time_source first_seen text url outcome duplicate_of expired
  relevant reason confidence severity diseases symptoms hazards syndromes mention sentiment sentiment_probability
  matches lexicon_version borough neighborhood latitude longitude zip location_source location_precision places
  series value unit previous_values`);

export const REJECTION_COLUMNS = columns<RejectionRow>(
  'id source time outcome reason origin topic partition offset text base64',
);

export async function* recordRows(db: Database, filter: RecordFilter): AsyncGenerator<RecordRow> {
  for await (const record of streamRecords(db, filter)) {
    yield { ...recordJson(record), previous_values: record.previous_values };
  }
}

export function rejectionJson({ id, logged_at, value, ...where }: StoredRejection): RejectionRow {
  const source = sourceOfTopic(where.topic);
  const base64 = isUtf8(value) ? null : value.toString('base64');
  return { id, source, time: logged_at.toISOString(), outcome: 'rejected', ...where, text: value.toString(), base64 };
}

export async function* rejectionRows(db: Database, filter: RecordFilter): AsyncGenerator<RejectionRow> {
  for await (const rejection of streamRejections(db, filter.since, filter.before)) {
    const row = rejectionJson(rejection);
    if (row.source === (filter.source ?? row.source)) yield row;
  }
}

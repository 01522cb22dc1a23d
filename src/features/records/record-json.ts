import type { RecordJson } from '../../domain/results.ts';
import { columnNames, FINDING_COLUMNS, PLACE_COLUMNS } from './columns.ts';
import type { StoredRecord } from './read-records.ts';

export function recordJson(record: StoredRecord): RecordJson {
  const { id, source, text, url, duplicate_of, observation } = record;
  return {
    id,
    source,
    time: record.time.toISOString(),
    time_source: record.own_time ? 'record' : 'first_seen',
    first_seen: record.first_seen.toISOString(),
    text,
    url,
    outcome: record.state,
    duplicate_of,
    expired: record.expired,
    ...pick(record, columnNames(FINDING_COLUMNS)),
    ...pick(record, columnNames(PLACE_COLUMNS)),
    series: observation?.series ?? null,
    value: observation?.value ?? null,
    unit: observation?.unit ?? null,
    correction: record.correction,
  };
}

function pick<Name extends keyof StoredRecord>(record: StoredRecord, names: Name[]): Pick<StoredRecord, Name> {
  return Object.fromEntries(names.map((name) => [name, record[name]])) as Pick<StoredRecord, Name>;
}

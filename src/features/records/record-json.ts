import { findingsOf } from '../../domain/analysis/findings.ts';
import type { RecordJson } from '../../domain/results.ts';
import type { StoredRecord } from './read-records.ts';

export function recordJson(record: StoredRecord): RecordJson {
  const { id, source, text, url, duplicate_of, observation } = record;
  const { borough, neighborhood, latitude, longitude, zip, location_source, location_precision, places } = record;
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
    ...findingsOf(record),
    ...{ borough, neighborhood, latitude, longitude, zip, location_source, location_precision, places },
    series: observation?.series ?? null,
    value: observation?.value ?? null,
    unit: observation?.unit ?? null,
  };
}

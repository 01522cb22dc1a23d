import type { RecordJson } from '../results.ts';
import type { StoredRecord } from '../store/read-records.ts';

export function recordJson(record: StoredRecord): RecordJson {
  const { id, source, text, url, duplicate_of, relevant, reason, confidence, severity, observation } = record;
  const { diseases, symptoms, hazards, borough, neighborhood, latitude, longitude, zip, location_source } = record;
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
    ...{ relevant, reason, confidence, severity, diseases, symptoms, hazards },
    ...{ borough, neighborhood, latitude, longitude, zip, location_source },
    series: observation?.series ?? null,
    value: observation?.value ?? null,
    unit: observation?.unit ?? null,
  };
}

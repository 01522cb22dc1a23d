import type { State } from '../records/outcomes.ts';
import type { StoredRecord } from '../store/read-records.ts';

/** A stored record, as users see it. */
export interface RecordJson {
  id: string;
  source: string;
  /** ISO 8601. */
  time: string;
  /** `first_seen` when the record had no usable time of its own. */
  time_source: 'record' | 'first_seen';
  first_seen: string;
  text: string;
  url: string | null;
  outcome: State;
  duplicate_of: string | null;
  relevant: boolean;
  reason: string;
  confidence: number;
  severity: string;
  diseases: string[];
  symptoms: string[];
  hazards: string[];
  borough: string | null;
  neighborhood: string | null;
  latitude: number | null;
  longitude: number | null;
  zip: string | null;
  location_source: string | null;
  /** These three are null but for an observation. */
  series: string | null;
  value: number | null;
  unit: string | null;
}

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

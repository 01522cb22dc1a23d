import type { Place } from '../analysis/places/place.ts';
import type { Score } from '../analysis/relevance.ts';
import type { SourceRecord } from '../records/record.ts';
import type { Analyzer } from './analyzer.ts';

export interface Analysis extends Score, Omit<Place, 'locationSource'> {
  id: string;
  /** ISO 8601, or null when the record has no usable time. */
  time: string | null;
  text: string;
  location_source: Place['locationSource'];
}

/** What the pipeline would find in a record, with no servers. */
export function analyze(analyzer: Analyzer, record: SourceRecord): Analysis {
  const { locationSource, ...place } = analyzer.locate(record);
  return {
    id: record.id,
    time: record.time?.toISOString() ?? null,
    text: record.text,
    ...analyzer.score(record),
    ...place,
    location_source: locationSource,
  };
}

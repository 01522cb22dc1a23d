import type { Metadata } from 'chromadb';
import type { Findings } from '../../domain/analysis/findings.ts';
import type { Place } from '../../domain/city/place.ts';

interface AnalyzedRecord extends Findings, Place {
  source: string;
  time: Date;
  author_hash: string | null;
}

/** Every key is always sent: an upsert merges, and only null clears a key. Chroma refuses an empty array. */
export function metadataOf(record: AnalyzedRecord): Metadata {
  return {
    source: record.source,
    author: record.author_hash,
    timestamp: record.time.toISOString(),
    // Chroma supports range filters only on numbers.
    timestamp_ms: record.time.getTime(),
    diseases: record.diseases.length > 0 ? record.diseases : null,
    symptoms: record.symptoms.length > 0 ? record.symptoms : null,
    syndromes: record.syndromes.length > 0 ? record.syndromes : null,
    hazards: record.hazards.length > 0 ? record.hazards : null,
    mention: record.mention,
    category: record.category,
    scope: record.scope,
    sentiment: record.sentiment,
    severity: record.severity,
    confidence: record.confidence,
    borough: record.borough,
    neighborhood: record.neighborhood,
    location_source: record.location_source,
  };
}

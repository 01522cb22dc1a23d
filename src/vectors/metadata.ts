import type { Metadata, Where } from 'chromadb';

interface Described {
  source: string;
  time: Date;
  diseases: string[];
  symptoms: string[];
  severity: string;
  confidence: number;
  borough: string | null;
  neighborhood: string | null;
  location_source: string | null;
}

interface Filter {
  disease?: string;
  borough?: string;
  source?: string;
  since?: Date;
  before?: Date;
}

/** Every key is always sent: an upsert merges, and only null clears a key. Chroma refuses an empty array. */
export function metadataOf(record: Described): Metadata {
  return {
    source: record.source,
    timestamp: record.time.toISOString(),
    // Chroma compares ranges of numbers only.
    timestamp_ms: record.time.getTime(),
    diseases: record.diseases.length > 0 ? record.diseases : null,
    symptoms: record.symptoms.length > 0 ? record.symptoms : null,
    severity: record.severity,
    confidence: record.confidence,
    borough: record.borough,
    neighborhood: record.neighborhood,
    location_source: record.location_source,
  };
}

export function whereOf({ disease, borough, source, since, before }: Filter): Where | undefined {
  const clauses: Where[] = [];
  if (disease) clauses.push({ diseases: { $contains: disease } });
  if (borough) clauses.push({ borough });
  if (source) clauses.push({ source });
  if (since) clauses.push({ timestamp_ms: { $gte: since.getTime() } });
  if (before) clauses.push({ timestamp_ms: { $lt: before.getTime() } });
  return clauses.length > 1 ? { $and: clauses } : clauses[0];
}

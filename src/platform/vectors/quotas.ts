import { createHash } from 'node:crypto';
import type { Entry } from './chroma.ts';

/** How much one request may hold. */
export interface Quotas {
  recordsPerWrite: number;
  results: number;
  idsPerQuery: number;
  idBytes: number;
}

/** Chroma's SQLite allows at most 32,766 values in a statement. */
const SELF_HOSTED: Quotas = { recordsPerWrite: 5000, results: 5000, idsPerQuery: 20_000, idBytes: Infinity };

/** Chroma Cloud's defaults. Documents and metadata are always within its limits. */
export const CLOUD: Quotas = { recordsPerWrite: 300, results: 300, idsPerQuery: 300, idBytes: 128 };

export function quotasAt(url: string): Quotas {
  return /(^|\.)trychroma\.com$/.test(new URL(url).hostname) ? CLOUD : SELF_HOSTED;
}

const HASHED = '#sha256/';

/** The id under which Chroma holds a record: its own, or a hash if that is too long. */
export function chromaId(id: string, { idBytes }: Quotas): string {
  return Buffer.byteLength(id) <= idBytes ? id : HASHED + createHash('sha256').update(id).digest('hex');
}

export function isHashedId(id: string): boolean {
  return id.startsWith(HASHED);
}

/** An entry with a hashed id keeps the record's id in its metadata. */
export function withinQuotas(entry: Entry, quotas: Quotas): Entry {
  const id = chromaId(entry.id, quotas);
  return id === entry.id ? entry : { ...entry, id, metadata: { ...entry.metadata, record_id: entry.id } };
}

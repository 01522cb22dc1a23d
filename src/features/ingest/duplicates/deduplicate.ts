import { isDuplicate } from '../../../domain/analysis/duplicates/fingerprint.ts';
import { inPages } from '../../../domain/pages.ts';
import { lock, type Transaction } from '../../../platform/postgres/database.ts';
import type { Analyzer } from '../../analysis/index.ts';
import { checkOnGoodRecord } from '../../analysis/index.ts';
import type { Failure } from '../../records/index.ts';
import { recordPages, stageFailure } from '../../records/index.ts';
import {
  addFingerprints,
  disableBitmapScans,
  duplicatesOf,
  earlierCandidates,
  getFingerprints,
  laterCandidates,
  removeFingerprints,
  type StoredFingerprint,
  saveOriginals,
} from './fingerprints.ts';

export interface DeduplicationResult {
  /** How many of the given records are duplicates. */
  duplicates: number;
  /** The records that became a duplicate or stopped being one, including records that were not given. */
  reclassified: string[];
  failures: Failure[];
}

/**
 * Updates `duplicate_of` after these records were added, edited or removed. A record's original depends only on which
 * records are stored, so the order in which batches are deduplicated does not matter.
 */
export async function deduplicate(
  tx: Transaction,
  analyzer: Analyzer,
  ids: string[],
  days: number,
): Promise<DeduplicationResult> {
  if (ids.length === 0) return { duplicates: 0, reclassified: [], failures: [] };
  await lock(tx, 'dedupe');
  const { changed, failures } = await refreshFingerprints(tx, analyzer, ids);
  const affected = new Set([
    ...ids,
    ...(await duplicatesOf(tx, changed)),
    ...(await laterCandidates(tx, changed, days)),
  ]);
  const originals = new Map<string, string | null>([...affected].map((id) => [id, null]));
  await disableBitmapScans(tx);
  for await (const page of inPages(affected)) {
    for (const [id, original] of await findOriginals(tx, page, days)) originals.set(id, original);
  }
  const reclassified = await saveOriginals(tx, originals);
  return { duplicates: ids.filter((id) => originals.get(id)).length, reclassified, failures };
}

async function refreshFingerprints(
  tx: Transaction,
  analyzer: Analyzer,
  ids: string[],
): Promise<{ changed: string[]; failures: Failure[] }> {
  const failures: Failure[] = [];
  // An expired record has no text, so it keeps its stored fingerprint.
  const expired = new Set<string>();
  const current = new Map<string, StoredFingerprint>();
  for await (const page of recordPages(tx, ids)) {
    for (const record of page.filter(({ relevant }) => relevant)) {
      if (record.expired) {
        expired.add(record.id);
        continue;
      }
      try {
        const print = analyzer.fingerprint(record);
        if (print) current.set(record.id, { id: record.id, time: record.time, fingerprint: print });
      } catch (error) {
        checkOnGoodRecord(analyzer.fingerprint);
        failures.push({ id: record.id, version: record.version, reason: stageFailure('dedupe', error) });
      }
    }
  }
  const stored = await getFingerprints(tx, ids);
  const changed = ids.filter(
    (id) => !expired.has(id) && JSON.stringify(current.get(id)) !== JSON.stringify(stored.get(id)),
  );
  await removeFingerprints(
    tx,
    changed.filter((id) => stored.has(id)),
  );
  await addFingerprints(
    tx,
    changed.flatMap((id) => current.get(id) ?? []),
  );
  return { changed, failures };
}

/**
 * Compares each record with its earliest few candidates, and with more only if none of those matches. A post with ten
 * thousand duplicates therefore costs one comparison per duplicate.
 */
async function findOriginals(tx: Transaction, ids: string[], days: number): Promise<Map<string, string>> {
  const originals = new Map<string, string>();
  for (let open = ids, limit = 2; open.length > 0; limit *= 8) {
    const rows = (await earlierCandidates(tx, open, days, limit)).filter((row) => row.candidates.length > 0);
    const fingerprints = await getFingerprints(tx, [...new Set(rows.flatMap((row) => [row.id, ...row.candidates]))]);
    open = [];
    for (const { id, candidates } of rows) {
      const original = candidates.find((other) => matches(fingerprints.get(id), fingerprints.get(other)));
      if (original) originals.set(id, original);
      else if (candidates.length === limit) open.push(id);
    }
  }
  return originals;
}

function matches(a: StoredFingerprint | undefined, b: StoredFingerprint | undefined): boolean {
  return a !== undefined && b !== undefined && isDuplicate(a.fingerprint, b.fingerprint);
}

import { isCopy } from '../../../domain/analysis/duplicates/fingerprint.ts';
import { inPages } from '../../../domain/pages.ts';
import { lock, type Transaction } from '../../../platform/postgres/database.ts';
import type { Analyzer } from '../../analysis/index.ts';
import type { Failure } from '../../records/index.ts';
import { recordPages, stageFailure } from '../../records/index.ts';
import {
  addFingerprints,
  copiesOf,
  disableBitmapScans,
  earlierCandidates,
  getFingerprints,
  laterCandidates,
  removeFingerprints,
  type StoredFingerprint,
  saveOriginals,
} from './fingerprints.ts';

export interface Verdicts {
  /** How many of the given records are copies. */
  duplicates: number;
  /** The records, given or not, that became a copy or stopped being one. */
  reclassified: string[];
  failures: Failure[];
}

/**
 * Makes `duplicate_of` right again after these records were added, edited or removed. A record's original depends
 * only on which records are stored, so it doesn't matter in which order batches come here.
 */
export async function deduplicate(tx: Transaction, analyzer: Analyzer, ids: string[], days: number): Promise<Verdicts> {
  if (ids.length === 0) return { duplicates: 0, reclassified: [], failures: [] };
  await lock(tx, 'dedupe');
  const { changed, failures } = await refreshFingerprints(tx, analyzer, ids);
  const affected = new Set([...ids, ...(await copiesOf(tx, changed)), ...(await laterCandidates(tx, changed, days))]);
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
  // With its text gone, a record keeps the fingerprint that it had.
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
        failures.push({ id: record.id, reason: stageFailure('dedupe', error) });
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
 * Looks at each record's earliest few candidates, and at more only if none of those matches. A post that was copied
 * ten thousand times therefore costs one comparison a copy.
 */
async function findOriginals(tx: Transaction, ids: string[], days: number): Promise<Map<string, string>> {
  const originals = new Map<string, string>();
  for (let open = ids, limit = 2; open.length > 0; limit *= 8) {
    const rows = (await earlierCandidates(tx, open, days, limit)).filter((row) => row.candidates.length > 0);
    const prints = await getFingerprints(tx, [...new Set(rows.flatMap((row) => [row.id, ...row.candidates]))]);
    open = [];
    for (const { id, candidates } of rows) {
      const original = candidates.find((other) => matches(prints.get(id), prints.get(other)));
      if (original) originals.set(id, original);
      else if (candidates.length === limit) open.push(id);
    }
  }
  return originals;
}

function matches(a: StoredFingerprint | undefined, b: StoredFingerprint | undefined): boolean {
  return a !== undefined && b !== undefined && isCopy(a.fingerprint, b.fingerprint);
}

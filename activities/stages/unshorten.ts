import { cityDay } from '../../src/domain/records/time.ts';
import { batchMessageIds } from '../../src/features/ingest/ledger/batch-messages.ts';
import { addWarning } from '../../src/features/notices/notices.ts';
import { recordOf, watches } from '../../src/features/watchlists/judges.ts';
import { needsResolving } from '../../src/features/watchlists/matching/judge.ts';
import { resolvedLinks, saveResolvedLink } from '../../src/features/watchlists/queries/links.ts';
import { originalPages } from '../../src/features/watchlists/queries/results.ts';
import type { Dependencies } from '../dependencies.ts';

const CONCURRENCY = 24;
/** No new link is followed after this long. The remaining links are matched unresolved. */
const BUDGET_MS = 5000;

/**
 * Resolves the links in posts whose text matches a watchlist with `unshorten` on, and caches the targets for `watch`.
 */
export async function unshorten(
  { db, watchlistsOf, followLink }: Dependencies,
  batchId: number,
): Promise<{ followed: number }> {
  const watchers = (await watchlistsOf(db, batchId)).filter(({ list }) => list.links.unshorten);
  const links = new Set<string>();
  for await (const page of originalPages(db, watchers.length > 0 ? await batchMessageIds(db, batchId) : [])) {
    for (const [watcher, stored] of watchers.flatMap((each) => page.map((row) => [each, row] as const))) {
      try {
        const verdict = watches(watcher, stored) ? watcher.judge(recordOf(stored)) : undefined;
        if (verdict && needsResolving(watcher.list, verdict)) for (const link of verdict.links) links.add(link);
      } catch {
        // The `watch` stage will hit the same error and report it.
      }
    }
  }
  const known = await resolvedLinks(db, [...links]);
  const waiting = [...links].filter((link) => !known.has(link));
  const deadline = Date.now() + BUDGET_MS;
  let followed = 0;
  async function work(): Promise<void> {
    for (let link = waiting.pop(); link && Date.now() < deadline; link = waiting.pop(), followed++) {
      await saveResolvedLink(db, link, await followLink(link));
    }
  }
  await Promise.all(Array.from({ length: CONCURRENCY }, work));
  if (waiting.length > 0) {
    const message = `On ${cityDay(new Date())}, some links could not be followed in time, and watchlists matched them as written. "tocsin backfill" tries again.`;
    await addWarning(db, 'unshorten', message, 7);
  }
  return { followed };
}

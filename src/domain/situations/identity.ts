// Keeps ids stable while situations are worked out again from the evidence.
import type { Part } from './draft.ts';
import { overlapOf } from './signals/signal.ts';

interface HasParts {
  parts: Part[];
}

/** For each of the new ones, the old ones that share evidence with it, and on how many days. */
export function sharedEvidence<Old extends HasParts, New extends HasParts>(
  olds: readonly Old[],
  news: readonly New[],
): { old: Old; next: New; days: number }[] {
  const byKey = new Map<string, { old: Old; part: Part }[]>();
  for (const old of olds) {
    for (const part of old.parts)
      byKey
        .set(part.key, byKey.get(part.key) ?? [])
        .get(part.key)
        ?.push({ old, part });
  }
  return news.flatMap((next) => {
    const days = new Map<Old, number>();
    for (const part of next.parts) {
      for (const other of byKey.get(part.key) ?? []) {
        const shared = overlapOf(part, other.part);
        if (shared > 0) days.set(other.old, (days.get(other.old) ?? 0) + shared);
      }
    }
    return [...days].map(([old, shared]) => ({ old, next, days: shared }));
  });
}

export interface Succession<Old, New> {
  /** The old one whose id each new one keeps. */
  kept: Map<New, Old>;
  /** The new one that each other old one has become part of. */
  merged: Map<Old, New>;
}

/** Each old one goes to the new one that has most of its evidence. Of several that go to the same, the first keeps its id. */
export function succession<Old extends HasParts, New extends HasParts>(
  olds: readonly Old[],
  news: readonly New[],
): Succession<Old, New> {
  const heirs = new Map<Old, New>();
  for (const { old, next } of sharedEvidence(olds, news).sort((one, other) => other.days - one.days)) {
    if (!heirs.has(old)) heirs.set(old, next);
  }
  const result: Succession<Old, New> = { kept: new Map(), merged: new Map() };
  for (const old of olds) {
    const heir = heirs.get(old);
    if (heir && result.kept.has(heir)) result.merged.set(old, heir);
    else if (heir) result.kept.set(heir, old);
  }
  return result;
}

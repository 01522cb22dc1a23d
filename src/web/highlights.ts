import type { StoredRecord } from './types.ts';

export interface Segment {
  text: string;
  mark?: { kind: 'term' | 'discounted' | 'place'; label: string };
}

/** Splits a text at its matched terms and places. If two spans overlap, the later one loses the overlapping part. */
export function splitAtMatches({
  text,
  matches,
  places,
}: Pick<StoredRecord, 'text' | 'matches' | 'places'>): Segment[] {
  const spans = [
    ...matches.map(({ start, end, name, sense }) =>
      sense === 'literal'
        ? { start, end, kind: 'term' as const, label: name }
        : { start, end, kind: 'discounted' as const, label: `${name}: ${sense}` },
    ),
    ...places.map(({ start, end, name }) => ({ start, end, kind: 'place' as const, label: name })),
  ].sort((one, other) => one.start - other.start || other.end - one.end);
  const segments: Segment[] = [];
  let reached = 0;
  for (const { start, end, kind, label } of spans) {
    if (end <= Math.max(start, reached)) continue;
    segments.push({ text: text.slice(reached, Math.max(start, reached)) });
    segments.push({ text: text.slice(Math.max(start, reached), end), mark: { kind, label } });
    reached = end;
  }
  return [...segments, { text: text.slice(reached) }].filter((segment) => segment.text);
}

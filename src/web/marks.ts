import type { StoredRecord } from './types.ts';

export interface Piece {
  text: string;
  mark?: { kind: 'term' | 'discounted' | 'place'; label: string };
}

/** Cuts a text at its matched words. Of two spans that overlap, the later one keeps only what is left. */
export function pieces({ text, matches, places }: Pick<StoredRecord, 'text' | 'matches' | 'places'>): Piece[] {
  const spans = [
    ...matches.map(({ start, end, name, sense }) =>
      sense === 'literal'
        ? { start, end, kind: 'term' as const, label: name }
        : { start, end, kind: 'discounted' as const, label: `${name}: ${sense}` },
    ),
    ...places.map(({ start, end, name }) => ({ start, end, kind: 'place' as const, label: name })),
  ].sort((one, other) => one.start - other.start || other.end - one.end);
  const cut: Piece[] = [];
  let reached = 0;
  for (const { start, end, kind, label } of spans) {
    if (end <= Math.max(start, reached)) continue;
    cut.push({ text: text.slice(reached, Math.max(start, reached)) });
    cut.push({ text: text.slice(Math.max(start, reached), end), mark: { kind, label } });
    reached = end;
  }
  return [...cut, { text: text.slice(reached) }].filter((piece) => piece.text);
}

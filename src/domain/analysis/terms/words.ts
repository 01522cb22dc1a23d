import type { Token } from './tokens.ts';

/** The token range of a term or a name. */
export interface Span {
  startToken: number;
  endToken: number;
}

export function wordSet(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** Returns '' if the index is out of range. */
export function wordAt(tokens: readonly Token[], index: number): string {
  return tokens[index]?.folded ?? '';
}

/** Maps each word to the name of its list. A word that is in several lists belongs to the last. */
export function wordMap<Name extends string>(lists: Record<Name, string>): ReadonlyMap<string, Name> {
  const names = Object.keys(lists) as Name[];
  return new Map(names.flatMap((name) => [...wordSet(lists[name])].map((word) => [word, name] as const)));
}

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

import type { Token } from './tokens.ts';

/** Where a term or a name stands among the tokens. */
export interface Span {
  startToken: number;
  endToken: number;
}

export function wordSet(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** Empty beyond either end of the text. */
export function wordAt(tokens: readonly Token[], index: number): string {
  return tokens[index]?.folded ?? '';
}

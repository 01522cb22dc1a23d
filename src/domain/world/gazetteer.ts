import { type Token, tokenizeUncached } from '../analysis/terms/tokens.ts';

export interface WorldName {
  /** A `region` is larger than a country. `none` marks a phrase that only looks like a place. */
  kind: 'region' | 'country' | 'adjective' | 'province' | 'county' | 'city' | 'none';
  /**
   * The evidence that the name needs: a `capital` first letter, `capitals` throughout, the `context` of a place ("in
   * Tyler"), an `address` ("Hope, Ark."), or to follow a town as an abbreviation (`comma`) or a postal `code`.
   */
  needs: 'nothing' | 'capital' | 'capitals' | 'context' | 'address' | 'comma' | 'code';
  /** The places of that name, the usual one first: "FR", or with a state, "US-TX". */
  codes: string[];
}

/** A name as the gazetteer lists it: its folded tokens, without a final full stop. */
export function keyOf(name: string): string {
  return tokenizeUncached(name.replace(/\.$/, ''))
    .map(({ folded }) => folded)
    .join(' ');
}

/** The world's countries, provinces, US counties and cities. */
export class WorldGazetteer {
  /** Each name's line, until a text has the name and it is split, which keeps loading quick. Null for a mere beginning. */
  readonly #entries = new Map<string, string | WorldName | null>();
  readonly #lowerCaseStarts = new Set<string>();

  /** `table` has a line for each name: its key, kind, needs and codes, between tabs. */
  constructor(table: string) {
    for (const line of table.split('\n')) {
      const key = line.slice(0, line.indexOf('\t'));
      if (key) this.#entries.set(key, line);
      if (line.includes('\tnothing\t')) this.#lowerCaseStarts.add(key.split(' ')[0] ?? '');
      for (let end = key.indexOf(' '); end > 0; end = key.indexOf(' ', end + 1)) {
        if (!this.#entries.has(key.slice(0, end))) this.#entries.set(key.slice(0, end), null);
      }
    }
  }

  /** A quick test that spares most words the search of the whole table. */
  mayStartInLowerCase(word: string): boolean {
    return this.#lowerCaseStarts.has(word);
  }

  named(key: string): WorldName | undefined {
    const entry = this.#entries.get(key);
    if (typeof entry !== 'string') return entry ?? undefined;
    const [, kind, needs, codes] = entry.split('\t');
    const name = { kind, needs, codes: codes ? codes.split(' ') : [] } as WorldName;
    this.#entries.set(key, name);
    return name;
  }

  /** The longest name that starts at a token, and the index after it. */
  longestAt(tokens: readonly Token[], start: number): { name: WorldName; endToken: number } | undefined {
    let longest: { name: WorldName; endToken: number } | undefined;
    let key = tokens[start]?.folded ?? '';
    for (let endToken = start + 1; this.#entries.has(key); endToken++) {
      const name = this.named(key);
      if (name) longest = { name, endToken };
      key = `${key} ${tokens[endToken]?.folded}`;
    }
    return longest;
  }
}

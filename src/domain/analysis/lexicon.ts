import type { LexiconData } from './lexicon-data.ts';
import type { Match } from './match.ts';
import type { Meaning } from './sense/passage.ts';
import { isCounted, readMatches } from './sense/read-matches.ts';
import { type Term, TermMatcher } from './terms/matcher.ts';
import type { OrdinaryWords } from './terms/ordinary-words.ts';
import { type Token, tokenizeUncached } from './terms/tokens.ts';

const GROUPS = { diseases: 'disease', symptoms: 'symptom', hazards: 'hazard', severity: 'severity' } as const;
type Section = keyof typeof GROUPS;

/** The distinct names that count towards relevance, in order of first mention, plus every match of any sense. */
export type TermsFound = Record<Section, string[]> & { matches: Match[] };

function termsOf(data: LexiconData): Term<Meaning | null>[] {
  function terms(group: Match['group'], name: string, phrases: string[], needs?: Meaning['needs']): Term<Meaning>[] {
    const meaning = { group, name, needs, vague: data.vague.includes(name), acute: data.acute.includes(name) };
    return phrases.map((phrase) => [phrase, meaning]);
  }

  const named = (Object.keys(GROUPS) as Section[]).flatMap((section) =>
    Object.entries(data[section]).flatMap(([name, others]) => {
      const ambiguous = section === 'severity' ? [] : (data.ambiguous[section][name] ?? []);
      const plain = ambiguous.includes(name) ? others : [name, ...others];
      // If a user lists an ambiguous word as a synonym, it matches unconditionally.
      const unsure = ambiguous.filter((phrase) => !plain.includes(phrase));
      return [...terms(GROUPS[section], name, plain), ...terms(GROUPS[section], name, unsure, 'sign of illness')];
    }),
  );
  return [
    ...named,
    ...Object.entries(data.afterDisease).flatMap(([name, phrases]) => terms('hazard', name, phrases, 'disease before')),
    ...data.except.map((phrase): Term<null> => [phrase, null]),
  ];
}

export class Lexicon {
  readonly diseases: string[];
  readonly syndromes: string[];
  readonly hazards: string[];
  readonly #syndromes: LexiconData['syndromes'];
  // All groups share one matcher, so that the longest term wins across them.
  readonly #terms: TermMatcher<Meaning | null>;
  readonly #idioms: TermMatcher<true>;
  readonly #complaintTypes: TermMatcher<string | null>;
  readonly #types: TermMatcher<{ disease: string; type: string }>;

  constructor(data: LexiconData, ordinaryWords: OrdinaryWords) {
    this.diseases = Object.keys(data.diseases);
    this.hazards = Object.keys({ ...data.hazards, ...data.complaintTypes.hazards });
    this.syndromes = Object.keys(data.syndromes);
    this.#syndromes = data.syndromes;
    this.#terms = new TermMatcher(termsOf(data), { fuzzy: ordinaryWords });
    this.#idioms = new TermMatcher(data.figurative.map((phrase) => [phrase, true]));
    this.#types = new TermMatcher(
      Object.entries(data.types).flatMap(([disease, types]) =>
        Object.entries(types).flatMap(([type, others]) =>
          [type, ...others].map((phrase) => [phrase, { disease, type }] as const),
        ),
      ),
    );
    this.#complaintTypes = new TermMatcher([
      ...Object.entries(data.complaintTypes.hazards).flatMap(([name, others]) =>
        [name, ...others].map((phrase): Term<string> => [phrase, name]),
      ),
      ...data.complaintTypes.except.map((phrase): Term<null> => [phrase, null]),
    ]);
  }

  find(written: readonly Token[]): TermsFound {
    const tokens = this.#withHashtagsSplit(written);
    const terms = this.#terms.find(tokens);
    if (terms.length === 0) return { diseases: [], symptoms: [], hazards: [], severity: [], matches: [] };
    const matches = readMatches(tokens, terms, this.#idioms.find(tokens));
    const counted = matches.filter(isCounted);
    const names = (group: Match['group']): string[] => [
      ...new Set(counted.filter((match) => match.group === group).map((match) => match.name)),
    ];
    return {
      diseases: names('disease'),
      symptoms: names('symptom'),
      hazards: names('hazard'),
      severity: names('severity'),
      matches,
    };
  }

  syndromesOf(symptoms: readonly string[]): string[] {
    const anyOf = (list: string[]): boolean => list.some((symptom) => symptoms.includes(symptom));
    return this.syndromes.filter((name) => this.#syndromes[name]?.every(anyOf));
  }

  complaintHazards(complaintType: string): string[] {
    return this.#complaintTypes.find(tokenizeUncached(complaintType)).flatMap((match) => match.value ?? []);
  }

  /** The most precise name that a text gives for a disease: "Hepatitis A" for Hepatitis. */
  typeOf(disease: string, tokens: readonly Token[]): string {
    return this.#types.find(tokens).find(({ value }) => value.disease === disease)?.value.type ?? disease;
  }

  diseaseNamed(name: string): string | null {
    const term = this.#terms.named(name);
    return term?.group === 'disease' ? term.name : null;
  }

  /** A hashtag that is itself a term, such as #SARSCoV2, is not split. */
  #withHashtagsSplit(tokens: readonly Token[]): readonly Token[] {
    if (!tokens.some((token) => token.parts)) return tokens;
    const isTerm = ({ folded }: Token): boolean =>
      Boolean(this.#terms.named(folded) ?? this.#terms.named(`#${folded}`));
    return tokens.flatMap((token) => (token.parts && !isTerm(token) ? token.parts : token));
  }
}

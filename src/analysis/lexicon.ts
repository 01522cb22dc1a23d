import { z } from 'zod';
import type { Match } from './match.ts';
import { type Term, TermMatcher } from './terms/matcher.ts';
import { type Token, tokenize } from './terms/tokens.ts';

const phrases = z.array(z.string().trim().min(1));
const synonyms = z.record(z.string(), phrases);

export const lexiconSchema = z.strictObject({
  diseases: synonyms,
  symptoms: synonyms,
  hazards: synonyms,
  severity: z.strictObject({ severe: phrases, moderate: phrases, mild: phrases }),
  syndromes: z.record(z.string(), z.array(phrases)),
  complaintTypes: z.strictObject({ hazards: synonyms, except: phrases }),
});

const added = z.record(z.string().trim().min(1), phrases.nullable()).nullish();

/** What a user may add: new names, and more ways of writing the known ones. */
export const userTermsSchema = z.strictObject({ diseases: added, symptoms: added, hazards: added });

type LexiconData = z.infer<typeof lexiconSchema>;
export type UserTerms = z.infer<typeof userTermsSchema>;

export function withUserTerms(data: LexiconData, terms: UserTerms): LexiconData {
  const merged = structuredClone(data);
  for (const group of ['diseases', 'symptoms', 'hazards'] as const) {
    for (const [given, others] of Object.entries(terms[group] ?? {})) {
      const name = Object.keys(merged[group]).find((known) => known.toLowerCase() === given.toLowerCase()) ?? given;
      merged[group][name] = [...(merged[group][name] ?? []), ...(others ?? [])];
    }
  }
  return merged;
}

const GROUPS = ['diseases', 'symptoms', 'hazards', 'severity'] as const;
const SINGULAR = { diseases: 'disease', symptoms: 'symptom', hazards: 'hazard', severity: 'severity' } as const;
type Group = (typeof GROUPS)[number];

/** The names found in a text, each once, in the order of their first mention. */
export type Findings = Record<Group, string[]>;

function termsOf<Value>(entries: Record<string, string[]>, valueFor: (name: string) => Value): Term<Value>[] {
  return Object.entries(entries).flatMap(([name, others]) => {
    const value = valueFor(name);
    return [name, ...others].map((phrase): Term<Value> => [phrase, value]);
  });
}

export class Lexicon {
  readonly diseases: string[];
  readonly syndromes: string[];
  readonly #syndromes: LexiconData['syndromes'];
  // All groups share one matcher, so that the longest term wins across them.
  readonly #terms: TermMatcher<{ group: Group; name: string }>;
  readonly #complaintTypes: TermMatcher<string | null>;

  constructor(data: LexiconData) {
    this.diseases = Object.keys(data.diseases);
    this.syndromes = Object.keys(data.syndromes);
    this.#syndromes = data.syndromes;
    this.#terms = new TermMatcher(GROUPS.flatMap((group) => termsOf(data[group], (name) => ({ group, name }))));
    this.#complaintTypes = new TermMatcher([
      ...termsOf(data.complaintTypes.hazards, (name) => name),
      ...data.complaintTypes.except.map((phrase): Term<null> => [phrase, null]),
    ]);
  }

  find(tokens: readonly Token[]): Findings {
    const findings: Findings = { diseases: [], symptoms: [], hazards: [], severity: [] };
    for (const { value } of this.#terms.find(tokens)) {
      if (!findings[value.group].includes(value.name)) findings[value.group].push(value.name);
    }
    return findings;
  }

  matches(tokens: readonly Token[]): Match[] {
    return this.#terms
      .find(tokens)
      .map(({ start, end, value }) => ({
        start,
        end,
        group: SINGULAR[value.group],
        name: value.name,
        sense: 'literal',
      }));
  }

  syndromesOf(symptoms: readonly string[]): string[] {
    return this.syndromes.filter((name) =>
      this.#syndromes[name]?.every((any) => any.some((one) => symptoms.includes(one))),
    );
  }

  complaintHazards(complaintType: string): string[] {
    return this.#complaintTypes.find(tokenize(complaintType)).flatMap((match) => match.value ?? []);
  }

  diseaseNamed(name: string): string | null {
    const term = this.#terms.named(name);
    return term?.group === 'diseases' ? term.name : null;
  }
}

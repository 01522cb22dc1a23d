import * as z from 'zod';

/** Expands alternatives: "(a|the) cold" becomes "a cold" and "the cold". */
function expandPattern(pattern: string): string[] {
  const choice = /\(([^()]*)\)/.exec(pattern);
  if (!choice) return [pattern];
  const head = pattern.slice(0, choice.index);
  const tails = expandPattern(pattern.slice(choice.index + choice[0].length));
  return (choice[1] ?? '').split('|').flatMap((option) => tails.map((tail) => head + option + tail));
}

const phrases = z.array(z.string().trim().min(1));
const patterns = z
  .string()
  .nullable()
  .transform((list) => (list?.split(';') ?? []).flatMap((pattern) => expandPattern(pattern.trim())));
const synonyms = z.record(z.string(), patterns);
const groups = { diseases: synonyms, symptoms: synonyms, hazards: synonyms };

export const lexiconSchema = z.strictObject({
  ...groups,
  severity: z.strictObject({ severe: patterns, moderate: patterns, mild: patterns }),
  types: z.record(z.string(), synonyms),
  ambiguous: z.strictObject(groups),
  afterDisease: synonyms,
  vague: phrases,
  acute: phrases,
  figurative: patterns,
  except: patterns,
  syndromes: z.record(z.string(), z.array(phrases)),
  complaintTypes: z.strictObject({ hazards: synonyms, except: phrases }),
});

const added = z.record(z.string().trim().min(1), phrases.nullable()).nullish();

/** What a user may add: new names, and synonyms for existing ones. */
export const userTermsSchema = z.strictObject({ diseases: added, symptoms: added, hazards: added });

export type LexiconData = z.infer<typeof lexiconSchema>;
export type UserTerms = z.infer<typeof userTermsSchema>;

/** A phrase that the user lists means only what they say, even if the lexicon has it under another name. */
export function withUserTerms(data: LexiconData, terms: UserTerms): LexiconData {
  const merged = structuredClone(data);
  for (const group of ['diseases', 'symptoms', 'hazards'] as const) {
    for (const [given, others] of Object.entries(terms[group] ?? {})) {
      const name = Object.keys(merged[group]).find((known) => known.toLowerCase() === given.toLowerCase()) ?? given;
      const claimed = new Set([given, ...(others ?? [])].map((phrase) => phrase.toLowerCase()));
      for (const [known, phrases] of Object.entries(merged[group])) {
        if (known !== name) merged[group][known] = phrases.filter((phrase) => !claimed.has(phrase.toLowerCase()));
      }
      merged[group][name] = [...(merged[group][name] ?? []), ...(others ?? [])];
    }
  }
  return merged;
}

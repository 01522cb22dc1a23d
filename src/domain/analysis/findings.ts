import type { DiseaseEvent } from './events/index.ts';
import type { Category, Scope } from './labels.ts';
import type { Mention } from './match.ts';
import type { Score } from './relevance.ts';
import type { SentimentResult } from './sentiment/index.ts';

/** Everything that the analysis finds in a record, except its location. */
export interface Findings extends Score, SentimentResult {
  mention: Mention;
  /** Changes with the terms, the user's own models and Tocsin's version, which covers all other bundled data. */
  lexicon_version: string;
  /** Null for a complaint or an observation, and for a record that 0.1.0 analysed. */
  category: Category | null;
  /** For a report, those of `diseases` that someone is said to have. */
  reported_diseases: string[];
  /** Null only for a record that 0.1.0 analysed. */
  scope: Scope | null;
  /** Null unless the category is `event`. */
  event: DiseaseEvent | null;
}

import type { Mention } from './match.ts';
import type { Score } from './relevance.ts';
import type { SentimentResult } from './sentiment/index.ts';

/** Everything that the analysis finds in a record, except its location. */
export interface Findings extends Score, SentimentResult {
  mention: Mention;
  /** Changes with the terms, the user's own models and Tocsin's version, which covers all other bundled data. */
  lexicon_version: string;
}

import type { Mention } from './match.ts';
import type { Score } from './relevance.ts';
import type { Mood } from './sentiment/index.ts';

/** All that is found in a record, but for its place. */
export interface Findings extends Score, Mood {
  mention: Mention;
  /** Changes with the terms, a home's own models and Tocsin's version, which stands for all else that is shipped. */
  lexicon_version: string;
}

import type { SourceRecord } from '../../records/record.ts';
import { canonicalLink } from './canonical-link.ts';
import { hashKey, hashWord } from './hashes.ts';
import { normalizeText } from './normalized-text.ts';
import { bandKeys, shinglesOf, similarity, sketchOf } from './similarity.ts';

/** What is needed to compare two records for duplication. It holds only hashes, and its size is bounded. */
export interface Fingerprint {
  /** Two records can be duplicates only if they share a key. */
  keys: number[];
  /** Hash of the words, including the author if the text is short. Null for a short text by an unknown author. */
  text: number | null;
  /** Hash of the link to the article that the record is or shares. Null for a first-person report. */
  link: number | null;
  article: boolean;
  /** Null when unknown. */
  author: number | null;
  /** Whether the text is long enough to count as a duplicate of another author's text. */
  distinctive: boolean;
  /** Empty if the text is too short for near-duplicate matching. */
  sketch: number[];
  /** Numbers, dates, test results and people, in text order. */
  facts: number[];
  /** Diseases, symptoms and places, sorted: a rewritten title may name them in another order. */
  subjects: number[];
  /** Absent from fingerprints that 0.1.0 stored. */
  diseases?: number[];
  names: number[];
}

export type Fingerprintable = Pick<SourceRecord, 'kind' | 'source' | 'text' | 'author' | 'link'>;

/** Below this many words, two people can write the same text independently. */
const MIN_DISTINCTIVE_WORDS = 12;
const MIN_SIMILARITY = 2 / 3;
/** Looser thresholds for an author who posts a slightly reworded text again: one changed word in seven matches. */
const MIN_SAME_AUTHOR_WORDS = 7;
const MIN_SAME_AUTHOR_SIMILARITY = 0.6;
const MAX_FACTS = 64;
/** In a longer text, a differing name is more likely to be a byline than a different story. */
const MAX_WORDS_FOR_NAMES = 64;

function hashFacts(facts: readonly string[]): number[] {
  const bounded = facts.length > MAX_FACTS ? [...facts.slice(0, MAX_FACTS), facts.slice(MAX_FACTS).join(' ')] : facts;
  return bounded.map(hashWord);
}

/**
 * Returns null for records that are never duplicates. `subjects` are the diseases, symptoms and places that the text
 * names: without them, replacing "measles" with "flu" would be an ordinary one-word edit. `Analyzer.fingerprint`
 * supplies them.
 */
export function fingerprint(
  record: Fingerprintable,
  subjects: readonly string[] = [],
  diseases: readonly string[] = [],
): Fingerprint | null {
  if (record.kind === 'complaint' || record.kind === 'observation') return null;
  const { words, repostOf, figures, names, firstPerson } = normalizeText(record.text);
  if (words.length === 0) return null;

  const article = record.kind === 'article';
  const address = record.link && (article || !firstPerson) ? canonicalLink(record.link) : null;
  const link = address ? hashKey('link', address) : null;

  const name = (repostOf ?? record.author)?.toLowerCase();
  const author = name ? hashKey('author', record.source, name) : null;
  const distinctive = words.length >= MIN_DISTINCTIVE_WORDS;
  const shingles = distinctive || (author !== null && words.length >= MIN_SAME_AUTHOR_WORDS) ? shinglesOf(words) : null;
  // A short text's keys include its author, so that many people who write the same few words are never compared.
  const scope = distinctive ? 'anyone' : author;
  const scoped = (key: string | number): number => hashKey(String(scope), String(key));
  const text = scope === null ? null : scoped(words.join(' '));

  const bands = shingles ? bandKeys(shingles) : [];
  const keys = [text, link, ...(distinctive ? bands : bands.map(scoped))].filter((key) => key !== null);
  return {
    keys: [...new Set(keys)],
    text,
    link,
    article,
    author,
    distinctive,
    sketch: shingles ? sketchOf(shingles) : [],
    facts: hashFacts(figures),
    subjects: hashFacts(subjects.toSorted()),
    diseases: hashFacts(diseases),
    names: words.length <= MAX_WORDS_FOR_NAMES ? names.map(hashWord) : [],
  };
}

/** A duplicate may add or drop a fact, but not replace one: the shorter list must be a subsequence of the longer. */
function areConsistent(a: readonly number[], b: readonly number[]): boolean {
  const [shorter, longer] = a.length <= b.length ? [a, b] : [b, a];
  let found = 0;
  for (const fact of longer) if (fact === shorter[found]) found++;
  return found === shorter.length;
}

function areDisjoint(a: readonly number[] = [], b: readonly number[] = []): boolean {
  return a.length > 0 && b.length > 0 && !a.some((each) => b.includes(each));
}

/** Symmetric: the caller decides by time which of the two records is the original. */
export function isDuplicate(a: Fingerprint, b: Fingerprint): boolean {
  const sameLink = a.link !== null && a.link === b.link;
  // An article stays the same article when its headline is updated, but a page of alerts carries unrelated stories.
  if (sameLink && a.article && b.article)
    return !areDisjoint(a.diseases, b.diseases) && !areDisjoint(a.subjects, b.subjects);
  if (!areConsistent(a.facts, b.facts) || !areConsistent(a.subjects, b.subjects)) return false;
  if (sameLink || (a.text !== null && a.text === b.text)) return true;
  const sameAuthor = a.author !== null && a.author === b.author;
  if (!sameAuthor && !(a.distinctive && b.distinctive)) return false;
  return (
    areConsistent(a.names, b.names) &&
    similarity(a.sketch, b.sketch) >= (sameAuthor ? MIN_SAME_AUTHOR_SIMILARITY : MIN_SIMILARITY)
  );
}

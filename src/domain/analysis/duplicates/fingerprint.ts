import type { SourceRecord } from '../../records/record.ts';
import { canonicalLink } from './canonical-link.ts';
import { hashKey, hashWord } from './hashes.ts';
import { bandKeys, shinglesOf, similarity, sketchOf } from './similarity.ts';
import { wordingOf } from './wording.ts';

/** What is needed to judge a record against another. It holds only hashes, and its size is bounded. */
export interface Fingerprint {
  /** A record can only be a copy of one with which it shares a key. */
  keys: number[];
  /** The words; for a short text, with their author. Null for a short text by an unknown author. */
  text: number | null;
  /** The article that the record is or passes on. Null for a writer's own report. */
  link: number | null;
  article: boolean;
  /** Null when unknown. */
  author: number | null;
  /** Long enough to be a copy of someone else's words. */
  distinctive: boolean;
  /** Empty for a text too short to have near copies. */
  sketch: number[];
  /** Figures and people, in order. */
  facts: number[];
  /** Diseases, symptoms and places, sorted: a rewritten title may name them in another order. */
  subjects: number[];
  names: number[];
}

export type Fingerprintable = Pick<SourceRecord, 'kind' | 'source' | 'text' | 'author' | 'link'>;

/** Under this many words, two people can write the same thing without either one copying. */
const MIN_DISTINCTIVE_WORDS = 12;
const MIN_SIMILARITY = 2 / 3;
/** One author who posts again, a little reworded, is a copy sooner: from one changed word in seven. */
const MIN_OWN_WORDS = 7;
const MIN_OWN_SIMILARITY = 0.6;
const MAX_FACTS = 64;
/** In a longer text, one other name is more likely a byline than another story. */
const MAX_WORDS_FOR_NAMES = 64;

function hashFacts(facts: readonly string[]): number[] {
  const bounded = facts.length > MAX_FACTS ? [...facts.slice(0, MAX_FACTS), facts.slice(MAX_FACTS).join(' ')] : facts;
  return bounded.map(hashWord);
}

/**
 * Null for what is never a copy. `subjects` are the diseases, symptoms and places that the text names: without them, "flu"
 * for "measles" is a changed word like any other. `Analyzer.fingerprint` supplies them.
 */
export function fingerprint(record: Fingerprintable, subjects: readonly string[] = []): Fingerprint | null {
  if (record.kind === 'complaint' || record.kind === 'observation') return null;
  const { words, repostOf, figures, names, firstPerson } = wordingOf(record.text);
  if (words.length === 0) return null;

  const article = record.kind === 'article';
  const address = record.link && (article || !firstPerson) ? canonicalLink(record.link) : null;
  const link = address ? hashKey('link', address) : null;

  const name = (repostOf ?? record.author)?.toLowerCase();
  const author = name ? hashKey('author', record.source, name) : null;
  const distinctive = words.length >= MIN_DISTINCTIVE_WORDS;
  const shingles = distinctive || (author !== null && words.length >= MIN_OWN_WORDS) ? shinglesOf(words) : null;
  // A short text's keys include its author, so that the many who write the same few words are never compared.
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
    names: words.length <= MAX_WORDS_FOR_NAMES ? names.map(hashWord) : [],
  };
}

/** A copy may add or drop a fact, but not put another in its place: the shorter list runs through the longer. */
function agree(a: readonly number[], b: readonly number[]): boolean {
  const [shorter, longer] = a.length <= b.length ? [a, b] : [b, a];
  let found = 0;
  for (const fact of longer) if (fact === shorter[found]) found++;
  return found === shorter.length;
}

/** Symmetric: which of the two is the original is a matter of time, and left to the caller. */
export function isCopy(a: Fingerprint, b: Fingerprint): boolean {
  const sameLink = a.link !== null && a.link === b.link;
  // An article stays the same article when its headline is updated.
  if (sameLink && a.article && b.article) return true;
  if (!agree(a.facts, b.facts) || !agree(a.subjects, b.subjects)) return false;
  if (sameLink || (a.text !== null && a.text === b.text)) return true;
  const own = a.author !== null && a.author === b.author;
  if (!own && !(a.distinctive && b.distinctive)) return false;
  return agree(a.names, b.names) && similarity(a.sketch, b.sketch) >= (own ? MIN_OWN_SIMILARITY : MIN_SIMILARITY);
}

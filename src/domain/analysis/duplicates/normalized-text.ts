import { type Token, tokenize } from '../terms/tokens.ts';
import { wordSet } from '../terms/words.ts';

/** A text prepared for comparison, without what sharing adds to it: a repost prefix, a publisher or links. */
export interface NormalizedText {
  words: string[];
  /** The original author, if the text begins with "RT @someone:". */
  repostOf: string | null;
  /** Numbers, dates, test results and who is ill, in order. */
  figures: string[];
  /** Words that are capitalised as proper names, in order. */
  names: string[];
  firstPerson: boolean;
}

const REPOST = /^\s*(?:RT @([\w.-]{1,64}):?\s+){1,8}/i;
const PUBLISHER = /\s[-–—|](?: (?:[\p{Lu}\d]\S{0,24}|of|the|am\S{1,12})){1,5}\s*$/u;
/** In a text as short as "Flu update - Ohio", the suffix is part of the message, not a publisher. */
const MIN_HEADLINE_WORDS = 5;

const FIRST_PERSON = wordSet("i i'm im i've ive i'd i'll me my myself we we're we've our");
const FIGURE_WORDS =
  wordSet(`zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen
   eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety dozen dozens hundred hundreds thousand
   thousands million millions first second third fourth fifth sixth seventh eighth ninth tenth
   january february march april may june july august september october november december
   jan feb mar apr jun jul aug sep sept oct nov dec monday tuesday wednesday thursday friday saturday sunday
   positive negative son daughter wife husband partner mom mother dad father brother sister baby grandma grandpa
   roommate coworker boyfriend girlfriend`);

const isWord = (token: Token): boolean => token.kind === 'word';

function namesIn(text: string, tokens: readonly Token[]): string[] {
  const midSentence = tokens.filter((token, index) => {
    const before = tokens[index - 1];
    return isWord(token) && !FIRST_PERSON.has(token.folded) && before && (isWord(before) || before.folded === ',');
  });
  const names = midSentence.filter((token) => /^\p{Lu}/u.test(text.charAt(token.start)));
  // In a Title Case Headline, capitals don't indicate names.
  return names.length * 2 > midSentence.length ? [] : names.map((token) => token.folded);
}

function withoutPublisher(text: string, tokens: readonly Token[]): readonly Token[] {
  // A link may follow the publisher.
  const end = tokens.findLast((token) => token.kind !== 'address')?.end ?? 0;
  const ending = PUBLISHER.exec(text.slice(Math.max(0, end - 150), end))?.[0];
  if (!ending) return tokens;
  const headline = tokens.filter((token) => token.start < end - ending.length);
  return headline.filter(isWord).length >= MIN_HEADLINE_WORDS ? headline : tokens;
}

export function normalizeText(fullText: string): NormalizedText {
  const repost = REPOST.exec(fullText);
  const text = fullText.slice(repost?.[0].length ?? 0);
  const tokens = tokenize(text);
  const body = withoutPublisher(text, tokens);
  const words = body.filter(isWord).map((token) => token.folded);
  return {
    words: words.map((word) => (word.includes("'") ? word.replaceAll("'", '') : word)),
    repostOf: repost?.[1] ?? null,
    // Includes the suffix that was removed as a publisher, because it may be a date.
    figures: tokens
      .filter((token) => isWord(token) && (/^\d/.test(token.folded) || FIGURE_WORDS.has(token.folded)))
      .map((token) => token.folded),
    names: namesIn(text, body),
    firstPerson: words.some((word) => FIRST_PERSON.has(word)),
  };
}

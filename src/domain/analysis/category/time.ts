import { wordSet } from '../terms/words.ts';
import type { Sentence, Unit } from './sentences.ts';

const AGE = String.raw`(?:a |an |just |only |about |still )*(?:kid|child|children|kids|baby|toddler|teen|teenager|boy|girl|infant|young|younger|little|small|student|\d\d?|two|three|four|five|six|seven|eight|nine|ten|twelve|in \w+ (?:grade|school))\b`;

const LONG_AGO = new RegExp(
  [
    '(?:years?|yrs?|decades?|months|ages|long|lifetime|winters|summers) (?:ago|back|earlier)',
    'last (?:year|winter|spring|summer|fall|autumn|semester|century)',
    String.raw`(?:in|of|since|en|circa|around|during) (?:the )?(?:early |late |\w+ (?:of )?)?(?:(?:1[6-9]|20)\d\d\b|['’]? ?(?:19)?\d0 ?['’]? ?s\b|(?:twen|thir|for|fif|six|seven|eigh|nine)ties)`,
    `(?:as|when \\w+ (?:was|were)) ${AGE}`,
    String.raw`at (?:the )?age (?:of )?\w+`,
    '(?:in|during|since) (?:my |his |her |the )?(?:childhood|youth|college|high school|middle school|grade school|war|army|peace corps|past(?! (?:\\w+ ){0,2}(?:hour|day|week|month|sunday)))\\b',
    'back (?:in the day|then|when)|growing up|history of|used to|once (?:had|got|caught)|survivor|childhood|great grand',
    String.raw`hace (?:\w+ ){0,2}(?:anos?|meses|decadas)|ano pasado|de (?:nin|pequen|chiquit|chic)[oa]|de joven|cuando (?:era|tenia)`,
  ]
    .map((cue) => String.raw`\b(?:${cue})`)
    .join('|'),
  'g',
);
const LATELY =
  /\b(?:today|tonight|yesterday|now|just|currently|recently|this (?:morning|week|weekend|month)|last (?:night|week|weekend)|(?:days?|weeks?|hours?) ago|(?:mon|tues|wednes|thurs|fri|satur|sun)day|hoy|ayer|anoche|ahora)\b/g;
const REFERS_BACK = /^(?:but )?(?:that|this|it) was\b/;

export const wordsOf = (units: Sentence): string => units.map(({ word }) => word).join(' ');

function distanceTo(cues: RegExp, words: string, position: number): number {
  let nearest = Infinity;
  for (const { index, 0: cue } of words.matchAll(cues)) {
    nearest = Math.min(nearest, index > position ? index - position : Math.max(0, position - index - cue.length));
  }
  return nearest;
}

/** Every pattern for a time long ago has one of these words, or a number. */
const CUES =
  wordSet(`ago back earlier last as when age childhood youth college school war army corps past growing history used once
  survivor great hace ano de cuando twenties thirties forties fifties sixties seventies eighties nineties`);
const mayTellTime = ({ word, shape }: Unit): boolean => shape === 'NUMBER' || CUES.has(word);

/** No time is looked for further than this many words from the illness. */
const REACH = 20;

/**
 * Gives a test of whether the time that is stated nearest to a word of the sentence is more than about a month ago. What
 * holds for the whole sentence is worked out once.
 */
export function longAgoIn(sentence: Sentence, next: Sentence = []): (at: number) => boolean {
  if (!sentence.some(mayTellTime) && !next.some(mayTellTime)) return () => false;
  const following = wordsOf(next.slice(0, REACH));
  const afterthought = REFERS_BACK.test(following) ? following : '';
  return (at) => {
    const before = wordsOf(sentence.slice(Math.max(0, at - REACH), at));
    const words = `${before} ${wordsOf(sentence.slice(at, at + REACH))} ${afterthought}`;
    const past = distanceTo(LONG_AGO, words, before.length);
    return past < Infinity && past < distanceTo(LATELY, words, before.length);
  };
}

export function isLately(sentence: Sentence): boolean {
  return wordsOf(sentence).search(LATELY) >= 0;
}

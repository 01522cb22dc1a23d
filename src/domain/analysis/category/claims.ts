import { wordSet } from '../terms/words.ts';
import type { Sentence, Unit } from './sentences.ts';
import type { Subject } from './subject.ts';
import { CLAUSE_ENDS, ILLNESSES, subjectOf } from './subject.ts';
import { longAgoIn } from './time.ts';
import { subjectOfVerdict } from './verdict.ts';

/** What one sentence says about one illness. */
export interface Claim extends Pick<Subject, 'who' | 'link'> {
  illness: Unit;
  sentence: Sentence;
  /** The illness's index in the sentence. */
  at: number;
  mode: 'stated' | 'suspected' | 'asked' | 'supposed' | 'denied' | 'long ago';
}

const PRESENT = wordSet("am is are has have i'm im we're tengo tiene estoy esta");

const QUESTIONS = wordSet('do does did can has have is are how what where anyone');

function modeOf(
  sentence: Sentence,
  at: number,
  { from, link, verb = from }: Subject,
  isLongAgo: (at: number) => boolean,
): Claim['mode'] {
  const { match, shape } = sentence[at] ?? {};
  const between = sentence.slice(verb, at);
  const lead = sentence.slice(Math.max(0, from - 4), from);
  const opening = lead.slice(lead.findLastIndex(({ word }) => word === ',' || CLAUSE_ENDS.has(word)) + 1);
  const has = (units: Sentence, role: string): boolean => units.some((unit) => unit.shape === role);

  // "Not feeling well" tells of illness, and "feeling well" doesn't.
  const isWell = shape === 'FEELING' && ['well', 'good', 'great'].includes(sentence[at]?.word ?? '');
  const verbPhrase = between.slice(between.findLastIndex((unit) => unit.word === ',' || ILLNESSES.has(unit.shape)) + 1);
  // "None of us are ill", "I'm not saying she has it".
  const isDeniedAhead =
    /(?:^| )(?:(?:none|neither) of|no one in|nobody in|(?:not saying|don't think)(?: that)?)(?: my| our)?$/.test(
      opening.map(({ word }) => word).join(' '),
    );
  const isDenied = (link !== 'none' && (isDeniedAhead || has(verbPhrase, 'NOT'))) || sentence[at - 1]?.shape === 'NOT';
  if (match?.sense === 'negated' || match?.sense === 'prevented' || isDenied !== isWell) return 'denied';
  const isPresent =
    link !== 'none' && between.some(({ word }) => PRESENT.has(word)) && !between.some(({ word }) => word === 'had');
  if (!isPresent && isLongAgo(at)) return 'long ago';
  // In "I hope my flu ends", the ending is hoped for and the flu is real.
  const isOwned = sentence[at - 1]?.shape === 'MY' || sentence[at - 1]?.word === 'this';
  if (!isOwned && (has(between, 'IF') || has(opening, 'IF') || opening.at(-1)?.word === 'case')) return 'supposed';
  if (has(between, 'MAYBE') || has(opening, 'MAYBE')) return 'suspected';
  return sentence.at(-1)?.word === '?' && QUESTIONS.has(opening.at(-1)?.word ?? sentence[from]?.word ?? '')
    ? 'asked'
    : 'stated';
}

const namesPatient = ({ who, link }: Subject): boolean => link !== 'none' && !['nobody', 'implied', 'it'].includes(who);

/** Who the latest claim says is ill, if it is in this sentence or the one before. */
function lastIll(claims: readonly Claim[], sentences: readonly Sentence[], index: number): Claim['who'] | undefined {
  const last = claims.at(-1);
  const isNear = last?.sentence === sentences[index] || last?.sentence === sentences[index - 1];
  return last && isNear && last.link !== 'none' && last.mode === 'stated' && last.illness.match?.sense !== 'figurative'
    ? last.who
    : undefined;
}

/** A longer text is judged by this many illnesses, which keeps the running time linear. */
const MAX_CLAIMS = 60;

/** For each illness in a text: who has it, when, and whether that is stated, denied or only feared. */
export function claimsIn(sentences: readonly Sentence[]): Claim[] {
  const claims: Claim[] = [];
  for (const [index, sentence] of sentences.entries()) {
    let isLongAgo: ((at: number) => boolean) | undefined;
    for (let at = 0; at < sentence.length; at++) {
      const illness = sentence[at];
      if (!illness || illness.shape === illness.word || !ILLNESSES.has(illness.shape)) continue;
      if (claims.length === MAX_CLAIMS) return claims;
      const named = subjectOf(sentence, at, () =>
        sentences.slice(Math.max(0, index - 2), index).flatMap((each) => each.slice(-40)),
      );
      const verdict = namesPatient(named)
        ? undefined
        : subjectOfVerdict(sentences, index, at, lastIll(claims, sentences, index));
      const subject = verdict ?? named;
      isLongAgo ??= longAgoIn(sentence, sentences[index + 1]);
      claims.push({
        illness,
        sentence,
        at,
        who: subject.who,
        link: subject.link,
        mode: modeOf(sentence, at, subject, isLongAgo),
      });
    }
  }
  return claims;
}

/** Whether a person may be ill now, for all that the claim says. */
export function isOpen({ who, mode }: Claim): boolean {
  return who !== 'animal' && who !== 'you' && mode !== 'denied' && mode !== 'long ago' && mode !== 'supposed';
}

/** Whether it says that the writer, or someone they know, is ill now. */
export function isFirstHand(claim: Claim): boolean {
  const { who, link, mode } = claim;
  return isOpen(claim) && mode !== 'asked' && link !== 'none' && (who === 'self' || who === 'known');
}

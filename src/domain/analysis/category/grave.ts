// One report of a grave disease raises an alert, so a claim about one is read more strictly than the others.
import { wordSet } from '../terms/words.ts';
import type { Claim } from './claims.ts';
import type { Sentence } from './sentences.ts';
import { isLately } from './time.ts';

/** Things that a disease's name only describes. */
const DESCRIBED =
  /^(?:VACCINATION|OUTBREAK|CASES|PERSON|(?:test|question|book|movie|exam|essay|paper|project|lecture|joke|meme|costume|fear|nightmare|dream|titer|exposure|ward|unit|scar|record|shirt|poster|plushie|sample|strain)s?|stor(?:y|ies)|documentary|research|anxiety|paranoia|immunity|antibodies|fatigue|boredom|news|homework)$/;
const ELDERS =
  /^(?:grand\w+|granny|nana|great|uncle|aunt|dad|father|mom|mum|mother|parents|abuel[oa]|ti[oa]|padre|madre)$/;
const PAST_ONSETS = wordSet('got caught contracted died lost murio fallecio');
const PRESENT = wordSet("has have i've ive we've");

/** "A smallpox scar", "measles patients", "Anthrax on vinyl". */
function describesSomething({ sentence, at }: Claim): boolean {
  const [previous, next, then] = [sentence[at - 1]?.word, sentence[at + 1], sentence[at + 2]?.word ?? ''];
  if (previous === 'post' || (next?.word === 'on' && /^(?:vinyl|cd|dvd|tape|repeat)$/.test(then))) return true;
  if (!next || !/^\p{L}/u.test(next.word)) return false;
  const isAfterArticle =
    (previous === 'a' || previous === 'an') && !/^(?:infection|diagnosis|rash|case)$/.test(next.word);
  return isAfterArticle || DESCRIBED.test(next.shape) || DESCRIBED.test(next.word);
}

/** "My uncle had polio", with no word of when. */
function isUndatedPast({ sentence, at }: Claim): boolean {
  const before = sentence.slice(Math.max(0, at - 6), at).map(({ word }) => word);
  if (before.some((word) => PRESENT.has(word)) || isLately(sentence)) return false;
  if (before.some((word) => ['had', 'survived', 'tuvo', 'tuve'].includes(word))) return true;
  return before.some((word) => PAST_ONSETS.has(word)) && before.some((word) => ELDERS.test(word));
}

export function readStrictly(claim: Claim, sentences: readonly Sentence[]): Claim {
  if (claim.mode === 'denied' || claim.link === 'none') return claim;
  if (isUndatedPast(claim) || claim.sentence[claim.at + 1]?.word === 'survivor') return { ...claim, mode: 'long ago' };
  const isJoke =
    claim.link !== 'diagnosis' && sentences.some((sentence) => sentence.some(({ shape }) => shape === 'JOKE'));
  return isJoke || describesSomething(claim) ? { ...claim, mode: 'supposed' } : claim;
}

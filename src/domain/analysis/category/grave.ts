// One report of a grave disease raises an alert, so a claim about one is read more strictly than the others.
import { wordSet } from '../terms/words.ts';
import type { Claim } from './claims.ts';
import type { Sentence } from './sentences.ts';
import { isLately } from './time.ts';

/** Things that a disease's name only describes. */
const DESCRIBED =
  /^(?:VACCINATION|OUTBREAK|CASES|PERSON|(?:test|question|book|movie|exam|essay|paper|project|lecture|joke|meme|costume|fear|nightmare|dream|titer|exposure|ward|unit|scar|record|shirt|poster|plushie|sample|strain)s?|stor(?:y|ies)|documentary|research|anxiety|paranoia|immunity|antibodies|training|drill|fatigue|boredom|news|season|homework)$/;
const ELDERS =
  /^(?:grand\w+|granny|nana|great|uncle|aunt|dad|father|mom|mum|mother|parents|(?:bis)?abuel[oa]|ti[oa]|padre|madre)$/;
const PAST_ONSETS = wordSet('got caught contracted died lost murio fallecio');
const PRESENT = wordSet("has have is are am i'm i've ive we've being");

/** "A smallpox scar", "measles patients", "Anthrax on vinyl". */
function describesSomething({ sentence, at, link }: Claim): boolean {
  if (link === 'diagnosis' && sentence.slice(at, at + 7).some(({ shape }) => shape === 'POSITIVE')) return false;
  const [previous, next, then] = [sentence[at - 1]?.word, sentence[at + 1], sentence[at + 2]?.word ?? ''];
  if (next?.word === 'on' && /^(?:vinyl|cd|dvd|tape|repeat)$/.test(then)) return true;
  if (!next || !/^\p{L}/u.test(next.word)) return false;
  const isAfterArticle =
    link !== 'diagnosis' &&
    (previous === 'a' || previous === 'an') &&
    !/^(?:infection|diagnosis|rash|case)$/.test(next.word);
  return isAfterArticle || DESCRIBED.test(next.shape) || DESCRIBED.test(next.word);
}

/** "My uncle had polio", with no word of when. */
function isUndatedPast({ sentence, at }: Claim): boolean {
  const before = sentence.slice(Math.max(0, at - 6), at).map(({ word }) => word);
  if (before.some((word) => PRESENT.has(word))) return false;
  const isPast =
    before.some((word) => ['had', 'survived', 'treated', 'tuvo', 'tuve'].includes(word)) ||
    (before.some((word) => PAST_ONSETS.has(word)) && before.some((word) => ELDERS.test(word)));
  return isPast && !isLately(sentence);
}

/** "A polio survivor", "post-polio", "a limp from polio". */
function isAftermath({ sentence, at, link }: Claim): boolean {
  const previous = sentence[at - 1]?.word;
  return sentence[at + 1]?.word === 'survivor' || previous === 'post' || (previous === 'from' && link === 'none');
}

/** Diseases whose names are also those of a band, a town or a brand. */
const NAMESAKES = wordSet('anthrax marburg lassa mers sars plague');
const AFTER_A_DIAGNOSIS = wordSet('and but so now again since from after because which y pero desde');

/** "I have Lassa tires", "I caught Anthrax at Irving Plaza": a word follows, and nothing else tells of illness. */
function isNamesake({ sentence, at, illness, link }: Claim, sentences: readonly Sentence[]): boolean {
  const [next, then] = [sentence[at + 1], sentence[at + 2]];
  const isOneWord = (illness.match?.end ?? 0) - illness.start === illness.word.length;
  if (link !== 'has' || !NAMESAKES.has(illness.word) || !isOneWord || !next || !/^\p{L}/u.test(next.word)) return false;
  // "Anthrax and Slayer" is a list of names, but "anthrax and I'm scared" goes on to say more.
  const goesOn =
    AFTER_A_DIAGNOSIS.has(next.word) &&
    (next.word !== 'and' ||
      then?.shape !== then?.word ||
      /^(?:is|am|was|it|the|now|need|needs|feel|feels)$/.test(then?.word ?? ''));
  return (
    !goesOn && !sentences.flat().some((unit) => unit !== illness && (unit.match !== undefined || unit.theme === 'care'))
  );
}

/** "It's measles" and "sick with measles" say that someone has it. "I am in the SARs" doesn't. */
function isMerelyNear({ sentence, at, link, who }: Claim): boolean {
  return (
    link === 'is' &&
    who !== 'it' &&
    !['is', 'es', 'de'].includes(sentence[at - 1]?.word ?? '') &&
    !sentence.slice(Math.max(0, at - 3), at).some(({ word }) => ['with', 'con', 'be'].includes(word))
  );
}

export function readStrictly(claim: Claim, sentences: readonly Sentence[]): Claim {
  if (claim.mode === 'denied') return claim;
  if (isUndatedPast(claim) || isAftermath(claim)) return { ...claim, mode: 'long ago' };
  if (claim.link === 'none' || isMerelyNear(claim)) return { ...claim, link: 'none' };
  const isJoke =
    claim.link !== 'diagnosis' &&
    claim.who !== 'known' &&
    sentences.some((sentence) => sentence.some(({ shape }) => shape === 'JOKE'));
  return isJoke || describesSomething(claim) || isNamesake(claim, sentences) ? { ...claim, mode: 'supposed' } : claim;
}

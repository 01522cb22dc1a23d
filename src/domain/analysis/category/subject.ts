import { wordSet } from '../terms/words.ts';
import type { Sentence, Unit } from './sentences.ts';

/** Who has an illness, and what says so. */
export interface Subject {
  /**
   * `known`: a relative, a friend or a colleague. `mine`: something else after "my", which may be a person. `implied`:
   * the sentence starts with its verb, as posts often do.
   */
  who: 'self' | 'known' | 'mine' | 'implied' | 'he or she' | 'it' | 'person' | 'you' | 'anyone' | 'animal' | 'nobody';
  /** What joins the person to the illness. `none` if other words come between them. */
  link: 'diagnosis' | 'has' | 'is' | 'none';
  /** Where the subject stands in the sentence. */
  from: number;
  /** Where the illness's own clause starts, if it shares its subject with an earlier one. */
  verb?: number;
}

export const ILLNESSES = wordSet('DISEASE SYMPTOM SICK UNWELL INFECTION VIRUS POSITIVE FEELING TREATMENT BODY IT');
const SUBJECTS = wordSet('I ME YOU HE THEY KIN PERSON ANYONE ANIMAL');
const BEING = wordSet(
  'am is are was were be been being s feel feels feeling felt fell became woke started keep keeps came come comes coming went estoy esta estamos estan ando anda sigo sigue es',
);
/** Words that may stand between a person and their illness. */
const JOINING =
  wordSet(`a an the some this that these ' ’ , / & + - and or with of for from in at on up down out off home bed hospital er back to as
  so unfortunately very really light starting over clear small pretty super quite extremely seriously severely violently just still also now both all already finally
  definitely officially recently since again too even only actually apparently literally been each who
  bad nasty mild high low grade slight dry terrible horrible awful severe serious worst paralytic inhalation cutaneous pulmonary infant wound invasive latent turned por para full blown suspected possible probable acute active viral bacterial
  double walking case bout touch kind sort type like similar same little bit constant persistent few couple several weird
  tested test tests testing result results away stuck sent called laid sinus chest respiratory upper lung
  con de del el la un una y en mucha mucho muy le les se ha han acaban casa cama
  NUMBER SPAN RECENT MAYBE NOT FIGURE`);
export const CLAUSE_ENDS = wordSet('; : but because bc cause though although while ( ) pero porque');
const CONJUNCTIONS = wordSet('and but & y pero');
/** Verbs that hold their own subject. */
const SPANISH_SELF = wordSet('estoy estamos tengo tenemos tuve ando sigo');
const OWN_CHILDREN = wordSet('kid kids child children baby old');
const OWN_PLACES = wordSet('work job office building school class store know trabajo');
const IT = wordSet('it its that this es');
const REACH = 18;

/** "A guy at my work", "one of our cooks", "someone I know". */
function isOwn(sentence: Sentence, at: number): boolean {
  if (sentence[at - 1]?.word === 'the' && sentence[at]?.word === 'baby') return true;
  if (sentence.slice(Math.max(0, at - 4), at).some(({ shape, word }) => shape === 'MY' || word === 'whole'))
    return true;
  const after = sentence.slice(at + 1, at + 5);
  return after.some(({ shape }) => shape === 'MY') || after.some(({ word }) => OWN_PLACES.has(word));
}

export function whoIs(sentence: Sentence, at: number): Subject['who'] {
  const shape = sentence[at]?.shape;
  if (shape === 'I' || shape === 'ME') return 'self';
  if (shape === 'ANIMAL') return 'animal';
  if (shape === 'HE') return 'he or she';
  if (shape === 'YOU') return 'you';
  if (shape === 'ANYONE') return 'anyone';
  if (shape === 'KIN') {
    const isAnothers = sentence.slice(Math.max(0, at - 2), at).some((unit) => unit.shape === 'YOU');
    if (isAnothers) return 'you';
    // "The mayor says his mother has died".
    const isStrangers =
      ['his', 'her', 'their'].includes(sentence[at - 1]?.word ?? '') && !sentence.some((unit) => unit.shape === 'MY');
    return isStrangers ? 'person' : 'known';
  }
  return shape !== 'THEY' && isOwn(sentence, at) ? 'known' : 'person';
}

/** "Someone I know", "a nurse I work with". */
function isAcquaintance(sentence: Sentence, at: number): boolean {
  const [next, then] = [sentence[at + 1]?.word, sentence[at + 2]?.word];
  const isRelative = next === 'know' || ((next === 'work' || next === 'live') && then === 'with') || next === 'share';
  const head = sentence[at - 1];
  return (
    sentence[at]?.shape === 'I' &&
    isRelative &&
    head !== undefined &&
    /^[a-z]/.test(head.word) &&
    !CONJUNCTIONS.has(head.word)
  );
}

const IN_CARE = wordSet(
  'hospital hospitalized hospitalised admitted icu picu nicu er isolation care ward taken rushed hospitalizado hospitalizada internado internada',
);
const LAID_UP = wordSet('home bed off sick back returned stuck cama casa vuelta volvi regrese');

/** The index of the last of the `reach` units before `end` that fits, or -1. */
function lastBefore(sentence: Sentence, end: number, reach: number, fits: (unit: Unit, at: number) => boolean): number {
  for (let at = end - 1; at >= end - reach; at--) {
    const unit = sentence[at];
    if (unit && fits(unit, at)) return at;
  }
  return -1;
}

/** For "in the hospital in Riverside with measles", where the place of care is named. */
function careBefore(sentence: Sentence, at: number): number | undefined {
  const start = lastBefore(sentence, at, 4, ({ word }) => word === 'with' || word === 'con' || word === 'por');
  const care = lastBefore(
    sentence,
    start,
    5,
    ({ word }, index) =>
      IN_CARE.has(word) || LAID_UP.has(word) || (word === 'in' && sentence[index - 1]?.word === "i'm"),
  );
  if (care < 0) return undefined;
  const isPlain = sentence
    .slice(start + 1, at)
    .every(({ word, shape }) => JOINING.has(word) || JOINING.has(shape) || ILLNESSES.has(shape));
  const isDiagnosed = sentence.slice(care + 1, start).some(({ word }) => word === 'diagnosed');
  return isPlain && !isDiagnosed ? care : undefined;
}

/** "Measles confirmed in my son", "they confirmed measles in our baby". */
function subjectAfter(sentence: Sentence, at: number): Subject | undefined {
  const after = sentence.slice(at + 1, at + 9);
  const isAfterVerb = sentence[at - 1]?.shape === 'DIAGNOSED';
  const verb = isAfterVerb ? -1 : after.findIndex(({ word }) => !BEING.has(word) && word !== 'has' && word !== 'just');
  const isConfirmed =
    (isAfterVerb || after[verb]?.shape === 'DIAGNOSED') && ['in', 'for'].includes(after[verb + 1]?.word ?? '');
  const isOwn =
    after[verb + 2]?.shape === 'MY' &&
    after.slice(verb + 3).some(({ shape, word }) => shape === 'KIN' || OWN_CHILDREN.has(word));
  return isConfirmed && isOwn ? { who: 'known', link: 'diagnosis', from: at } : undefined;
}

const TESTS = wordSet('test tests swab culture pcr result results a b');
const BEFORE_RESULT = wordSet('came come comes back was is were are just');

/** "My son's measles test came back positive". */
function subjectOfTest(sentence: Sentence, at: number): Subject | undefined {
  if (sentence[at]?.shape !== 'DISEASE' || !TESTS.has(sentence[at + 1]?.word ?? '')) return undefined;
  const result = sentence.slice(at + 1, at + REACH).find(({ word }) => !TESTS.has(word) && !BEFORE_RESULT.has(word));
  if (result?.shape !== 'POSITIVE') return undefined;
  const from = lastBefore(sentence, at, 3, ({ shape }) => SUBJECTS.has(shape) || shape === 'MY');
  if (from >= 0)
    return { who: sentence[from]?.shape === 'MY' ? 'self' : whoIs(sentence, from), link: 'diagnosis', from };
  return /^[a-z]/.test(sentence[at - 1]?.word ?? '') ? undefined : { who: 'implied', link: 'diagnosis', from: at };
}

/** Walks back from an illness to the person who has it. */
function subjectBefore(sentence: Sentence, at: number): Subject {
  // "Day 4 of measles".
  const isDiary =
    sentence[at - 1]?.word === 'of' && sentence[at - 2]?.shape === 'NUMBER' && sentence[at - 3]?.word === 'day';
  if (isDiary && at === 3) return { who: 'implied', link: 'has', from: 0 };
  const care = careBefore(sentence, at);
  let link: Subject['link'] = 'is';
  // The verb, once it is found. Other words before it are then part of the subject, or of an earlier clause.
  let verb: number | undefined;
  if (sentence[at]?.shape === 'POSITIVE') [link, verb] = ['diagnosis', at];
  else if (care !== undefined) [link, verb] = [IN_CARE.has(sentence[care]?.word ?? '') ? 'diagnosis' : 'has', care];
  let strangers = 0;
  let isJoined = false;
  const first = Math.max(0, at - REACH);
  for (let from = (care ?? at) - 1; from >= first; from--) {
    const { word = '', shape = '' } = sentence[from] ?? {};
    const isNear = verb !== undefined && strangers <= 4;
    if (isNear && isAcquaintance(sentence, from)) return { who: 'known', link, from };
    if (SUBJECTS.has(shape) && isJoined) {
      // In "I was vaccinated as a kid but was diagnosed", both verbs belong to the first person named.
      const opener = first + sentence.slice(first, at).findIndex((unit) => SUBJECTS.has(unit.shape));
      return { who: whoIs(sentence, opener), link, from: opener, verb };
    }
    if (SUBJECTS.has(shape)) {
      // "A guy at my work has".
      const isNoun = shape === 'KIN' || shape === 'PERSON' || shape === 'ANIMAL' || shape === 'ANYONE';
      const isLinked = strangers === 0 || (isNoun && isNear);
      return { who: whoIs(sentence, from), link: isLinked ? link : 'none', from };
    }
    if (strangers === 0 && SPANISH_SELF.has(word)) return { who: 'self', link: shape === 'HAVE' ? 'has' : link, from };
    // "They diagnosed him with".
    if ((word === 'him' || word === 'her') && sentence[from - 1]?.shape === 'DIAGNOSED')
      return { who: 'known', link: 'diagnosis', from };
    const opensClause =
      !/^[a-z]/.test(sentence[from - 1]?.word ?? '') || CONJUNCTIONS.has(sentence[from - 1]?.word ?? '');
    if (shape === 'MY' && isNear && strangers > 0 && opensClause) return { who: 'mine', link, from };
    if (strangers === 0 && verb !== undefined && CONJUNCTIONS.has(word)) isJoined = true;
    else if (CLAUSE_ENDS.has(word) && !isJoined) break;
    else if (strangers > 0) strangers += JOINING.has(word) || BEING.has(word) ? 0 : 1;
    else if (verb !== undefined && link === 'is' && IT.has(word)) return { who: 'it', link, from };
    else if (shape === 'DIAGNOSED' || shape === 'POSITIVE' || shape === 'DIED') [link, verb] = ['diagnosis', from];
    else if (shape === 'HAVE') [link, verb] = [link === 'diagnosis' ? link : 'has', from];
    else if (BEING.has(word)) verb = from;
    else if (!JOINING.has(word) && !JOINING.has(shape) && !ILLNESSES.has(shape)) strangers++;
  }
  if (verb === undefined) return { who: 'nobody', link: 'none', from: Math.max(first, at - 3) };
  return { who: strangers === 0 ? 'implied' : 'nobody', link, from: verb };
}

/** "My old dog" and "the vet" bring in an animal, but "goat hides" doesn't. */
const isDefinite = (units: Sentence, at: number): boolean =>
  units.slice(Math.max(0, at - 4), at).some(({ shape, word }) => shape === 'MY' || word === 'the' || word === 'a');

const DOCTORS = wordSet('doctor doc dr pediatrician neurologist dermatologist');
const VERDICTS = wordSet(
  'doctor doctors doc dr pediatrician neurologist dermatologist er hospital lab labs results test tests confirmed',
);

/** `earlier` is the text just before the sentence, where "he", "she" or "it" may have been named. */
export function subjectOf(sentence: Sentence, at: number, earlier: () => Unit[]): Subject {
  const subject = subjectAfter(sentence, at) ?? subjectOfTest(sentence, at) ?? subjectBefore(sentence, at);
  if (subject.who !== 'he or she' && subject.who !== 'it') return subject;
  const before = [...earlier(), ...sentence.slice(0, subject.from)];
  const named = before.findLastIndex(
    ({ shape }, index) =>
      shape === 'KIN' || shape === 'PERSON' || (shape === 'ANIMAL' && (index === 0 || isDefinite(before, index))),
  );
  const who = named < 0 ? undefined : whoIs(before, named);
  if (who === 'animal' || (who === 'known' && subject.who === 'he or she')) return { ...subject, who };
  // "The doctor says it's measles."
  const isVerdict = subject.who === 'it' && before.slice(-5).some(({ word }) => VERDICTS.has(word));
  const isOwn =
    who === 'known' ||
    (who === undefined && before.some(({ shape, word }) => /^(?:I|MY|ME)$/.test(shape) || DOCTORS.has(word)));
  return isVerdict && isOwn ? { ...subject, who: 'known', link: 'diagnosis' } : subject;
}

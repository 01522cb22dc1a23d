import { wordSet } from '../terms/words.ts';
import type { LexiconMatch, Passage } from './passage.ts';

const MODIFIERS =
  wordSet(`so really very super pretty quite still too also just all both always kinda a bit little extremely
  violently terribly seriously critically severely this that fucking damn hella again currently now never not muy tan bien`);
const BEING = wordSet("am is are was were be been being have has had ' ’ s isn't wasn't aren't");
const BECOMING =
  wordSet(`get gets got gotten getting feel feels felt feeling feelin fell fall fallen falling became become
  woke estoy estamos esta estan estuve estaba siento sigo`);
const CLOSE_PEOPLE =
  wordSet(`i i'm im i've ive we we're we've son daughter kid kids child children baby toddler wife husband
  partner boyfriend girlfriend bf gf mom mum mother dad father parents grandma grandpa sister brother family roommate
  roommates friend friends coworker coworkers boss teacher neighbor neighbour everyone everybody anyone else office class`);
const THINGS = wordSet('that this it these those which shit');
const DETERMINERS = wordSet('that this those these');
const STAYING_IN = wordSet('home out off in');
const MAKING = wordSet('make makes making');
const OBJECTS = wordSet('me us you him her them');
const ILL_SINCE = wordSet('with since from in at for today again this last all on lately as con desde');
const RECENCY = wordSet('again today rn since');
const PATIENTS = wordSet(
  'kid kids child children baby patient patients passenger passengers workers relatives day days',
);
const HYPOTHETICAL = wordSet("if when whenever wanna to don't dont can could will would might may i'll i'd");

/**
 * "Sick" and "ill" express praise or disgust more often than illness, so the surrounding words decide. `reported` means
 * that someone is ill: "I'm so sick", "home sick".
 */
export function senseOfSick(passage: Passage, term: LexiconMatch): 'reported' | 'literal' | 'doubtful' | 'figurative' {
  const next = passage.word(term.endToken);
  const verbAt = passage.skip(term.startToken - 1, -1, (word) => MODIFIERS.has(word));
  const verb = passage.word(verbAt);
  const subjectAt = passage.skip(verbAt, -1, (word) => MODIFIERS.has(word) || BEING.has(word) || BECOMING.has(word));
  const subject = passage.word(subjectAt);

  if (OBJECTS.has(verb)) return MAKING.has(passage.word(verbAt - 1)) ? 'doubtful' : 'literal';
  // "Sick to my stomach", "sick that this happened", "sick about it".
  if (['to', 'that', 'about', 'over'].includes(next)) return 'doubtful';
  if (BECOMING.has(verb) || (verb === 'up' && passage.word(verbAt - 1) === 'woke')) {
    return HYPOTHETICAL.has(subject) || HYPOTHETICAL.has(passage.word(subjectAt - 1)) ? 'literal' : 'reported';
  }
  if (
    STAYING_IN.has(verb) &&
    (passage.tokens[term.endToken]?.kind !== 'word' || ILL_SINCE.has(next) || next === 'and' || next === 'so')
  ) {
    return 'reported';
  }
  // "Had a sick time" has the same words before it as "have been sick".
  if (['a', 'this', 'that'].includes(passage.word(term.startToken - 1)) && !BEING.has(verb))
    return PATIENTS.has(next) ? 'literal' : 'doubtful';
  if (CLOSE_PEOPLE.has(subject) && (subjectAt < verbAt || subject.startsWith('i') || subject.startsWith('we'))) {
    if (passage.word(term.startToken) === 'ill' && subjectAt === verbAt && subject === 'i') return 'doubtful';
    return HYPOTHETICAL.has(passage.word(subjectAt - 1)) ? 'literal' : 'reported';
  }
  if (BEING.has(verb)) {
    const isAThing =
      THINGS.has(subject) ||
      DETERMINERS.has(passage.word(subjectAt - 1)) ||
      DETERMINERS.has(passage.word(subjectAt + 1));
    if (isAThing && next !== 'with') return 'figurative';
    if (verb === 'been') return 'reported';
  }
  // Posts often omit "I'm": "ugh, sick again".
  if (RECENCY.has(next) && passage.tokens[verbAt]?.kind !== 'word') return 'reported';
  return ILL_SINCE.has(next) || PATIENTS.has(next) ? 'literal' : 'doubtful';
}

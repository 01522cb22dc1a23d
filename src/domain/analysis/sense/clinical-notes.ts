// The ways in which forms and clinical notes deny a symptom.
import { wordSet } from '../terms/words.ts';
import type { LexiconMatch, Passage } from './passage.ts';

const FORM_MARKS = wordSet(': ? - – — =');

const ANSWERS = wordSet('no none denied denies absent negative neg nope nil n false 0 ninguna ninguno');

const ABSENT = wordSet('absent denied ausente ausentes');

const BEFORE_ABSENT = wordSet(', and or is are was were both all y');

/** The answers of a form or a clinical note: "Fever: no", "fever and cough absent". */
function isAnsweredNo(passage: Passage, term: LexiconMatch): boolean {
  if (term.value.group === 'hazard') return false;
  const answer = term.endToken + 1;
  if (FORM_MARKS.has(passage.word(term.endToken)) && ANSWERS.has(passage.word(answer))) {
    // In "Fever: no idea why", the "no" starts a phrase of its own. A listed term is the next question.
    if (passage.tokens[answer + 1]?.kind !== 'word') return true;
    return isListed(passage, answer + 1) && FORM_MARKS.has(passage.word(passage.termAt(answer + 1)?.endToken ?? -1));
  }
  const end = passage.skip(term.endToken, 1, (word, index) => BEFORE_ABSENT.has(word) || isListed(passage, index));
  return ABSENT.has(passage.word(end)) && passage.tokens[end + 1]?.kind !== 'word';
}

export function isListed(passage: Passage, index: number): boolean {
  const term = passage.termAt(index);
  return term !== undefined && term.value.group !== 'hazard';
}

/** Whether a word is the answer to the question before it, and so denies nothing after it. */
export function isAnswer(passage: Passage, index: number): boolean {
  return (
    FORM_MARKS.has(passage.word(index - 1)) &&
    isListed(passage, index - 2) &&
    FORM_MARKS.has(passage.word(passage.termAt(index + 1)?.endToken ?? -1))
  );
}

/** "(-) fever", "+cough, -fever", "neg fever", "Fever [ ]". */
function isMarkedAbsent(passage: Passage, term: LexiconMatch): boolean {
  const before = passage.phrase(term.startToken - 3, term.startToken);
  const isAttached = passage.tokens[term.startToken - 1]?.end === term.start;
  const after = passage.phrase(term.endToken, term.endToken + 2);
  return /(?:\( - \)|\bneg|w \/ o)$/.test(before) || (isAttached && /[,:] -$/.test(before)) || after === '[ ]';
}

const DENIES = /(?:denies|niega|negative for|free of|w \/ o|no (?:signs or )?symptoms of)$/;
const ENDS_DENIAL = wordSet(
  '. ! ? ; : but however except though only just reports has have had is was with positive endorses admits i my pero',
);
const DENIAL_ENDS = wordSet('denies niega for of o');
const DENIAL_REACH = 16;

/** "Denies chest pain, fever and vomiting": such a word covers its whole list. */
function isInDeniedList(passage: Passage, term: LexiconMatch): boolean {
  for (let at = term.startToken - 1; at >= Math.max(0, term.startToken - DENIAL_REACH); at--) {
    const word = passage.word(at);
    if (ENDS_DENIAL.has(word)) return false;
    // "Negative for covid, fever still high" denies only the disease.
    if (passage.termAt(at)?.value.group === 'disease') return false;
    if (DENIAL_ENDS.has(word) && DENIES.test(passage.phrase(at - 4, at + 1))) return true;
  }
  return false;
}

export function isDeniedInNote(passage: Passage, term: LexiconMatch): boolean {
  if (isAnsweredNo(passage, term)) return true;
  return term.value.group === 'symptom' && (isMarkedAbsent(passage, term) || isInDeniedList(passage, term));
}

import { wordSet } from '../terms/words.ts';
import { isAnswer, isDeniedInNote, isListed } from './clinical-notes.ts';
import type { LexiconMatch, Passage } from './passage.ts';

const NEGATORS =
  wordSet(`no not never without nor neither zero negative denies denied don't dont doesn't doesnt didn't didnt
  haven't havent hasn't hasnt hadn't isn't isnt wasn't wasnt aren't weren't ain't sin ni nunca tampoco negativo negativa`);
// Negation reaches across only these words, so "can't stop coughing" and "never been so sick" are not negated.
const TRANSPARENT_WORDS =
  wordSet(`a an any the have has had having got gotten get getting caught been be feel feeling felt running even
  really actually yet currently longer more sign signs evidence history of for with known or / experiencing showing
  tengo tiene tenia tenemos tuve he tenido estoy esta es hay la el de para o`);
const LIST_ENDS = wordSet('or nor ni o');
const RESULT_WORDS =
  wordSet(`test tests swab pcr rapid result results came come comes back was were is are all both still
  again and & turned out prueba salio dio fue`);
const NEGATIVE = wordSet('negative negativo negativa ruled');

/** "No fever, cough or chills" negates all three, but "no fever, cough is bad" only the first. */
function isInNegatedList(passage: Passage, term: LexiconMatch): boolean {
  const end = passage.skip(term.endToken, 1, (word, index) => word === ',' || isListed(passage, index));
  return LIST_ENDS.has(passage.word(end)) || LIST_ENDS.has(passage.word(term.startToken - 1));
}

function isNegatedBefore(passage: Passage, term: LexiconMatch): boolean {
  const at = passage.skip(term.startToken - 1, -1, (word, index) => {
    if (word === ',') return isListed(passage, index - 1) && isInNegatedList(passage, term);
    if (word === 'and')
      return (
        term.value.group === 'disease' &&
        passage.termAt(index - 1)?.value.group === 'disease' &&
        passage.word(index - 2) === 'for'
      );
    if (!isListed(passage, index)) return TRANSPARENT_WORDS.has(word);
    // "Not sick with flu" is one negation, but "no fever have a cough" negates the fever and reports the cough.
    const next = passage.word(index + 1);
    return isListed(passage, index + 1) || LIST_ENDS.has(next) || [',', '/', 'and', 'with'].includes(next);
  });
  // A negator inside another term, as in "no sense of taste", applies only to that term, unless it is a test result.
  const within = passage.termAt(at);
  return NEGATORS.has(passage.word(at)) && !isAnswer(passage, at) && (!within || within.value.group === 'hazard');
}

function isNegatedAfter(passage: Passage, term: LexiconMatch): boolean {
  const { tokens } = passage;
  if (passage.word(term.endToken) === 'free')
    return tokens[term.endToken + 1]?.kind !== 'word' || term.value.group === 'symptom';
  if (term.value.group !== 'disease') return false;
  const at = passage.skip(
    term.endToken,
    1,
    (word, index) => RESULT_WORDS.has(word) || passage.termAt(index)?.value.group === 'disease',
  );
  // In "I have flu and negative for covid" the result belongs to what follows it.
  return (
    NEGATIVE.has(passage.word(at)) && passage.word(at + 1) !== 'for' && !['and', '&'].includes(passage.word(at - 1))
  );
}

const EXCLUDED =
  /(?:(?<!(?:not|n't|cant|cannot|never) (?:\w+ )?)(?:ruled out|excluded|descartaron|descarto|cleared of)|not to be|misdiagnosed (?:with|as))(?: the| an?| el| la)?$/;
const BELIEVED =
  /(?:thought|feared|worried|suspected|convinced|pense|pensamos|pensaba|crei) (?:that |que )?(?:\S+ ){0,3}(?:had|was|were|be|tenia|era)(?: the| an?)?$/;
const REFUTED = /\b(?:but|turn(?:s|ed) out|nope|false alarm|pero|resulto)\b/;
const BORNE_OUT = /\b(?:right|confirm|positiv|(?:it is|i do|he does|she does|it was) ?(?:[.!]|$))/;

/** "Ruled out measles", "a measles scare", "thought I had measles but it was an allergy". */
function isRuledOut(passage: Passage, term: LexiconMatch): boolean {
  if (term.value.group !== 'disease') return false;
  if (passage.word(term.endToken) === 'scare') return true;
  const start = passage.skip(
    term.startToken - 1,
    -1,
    (word, index) => LIST_ENDS.has(word) || word === 'and' || isListed(passage, index),
  );
  const before = passage.phrase(start - 6, start + 1);
  if (EXCLUDED.test(before)) return true;
  if (!BELIEVED.test(before)) return false;
  const after = passage.phrase(term.endToken, term.endToken + 12);
  return REFUTED.test(after) && !BORNE_OUT.test(after);
}

export function isNegated(passage: Passage, term: LexiconMatch): boolean {
  return (
    isNegatedBefore(passage, term) ||
    isNegatedAfter(passage, term) ||
    isDeniedInNote(passage, term) ||
    isRuledOut(passage, term)
  );
}

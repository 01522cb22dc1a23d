import { wordSet } from '../terms/words.ts';
import type { Claim } from './claims.ts';
import type { Sentence } from './sentences.ts';

const OWN_PEOPLE = wordSet('I ME MY KIN');
const BREAKS = wordSet(', : ; - – — | ?');
/** A headline drops such words before its verb, and a diary keeps them. */
const SPOKEN = wordSet('just got been finally officially am have feeling woke');

function isTitleCase(text: string, units: Sentence): boolean {
  const words = units.filter(({ word, shape }) => word.length > 3 && shape !== 'LINK');
  const capitalised = words.filter(({ start }) => /^\p{Lu}\p{Ll}/u.test(text.slice(start, start + 2)));
  return words.length >= 5 && capitalised.length >= 0.8 * words.length;
}

/**
 * A headline names whom it is about, and a post may leave out its writer: "Just Got Diagnosed With Measles". The name can
 * come late, as in "Diagnosed With Measles, Senator Cancels Tour", or be the reader's: "Tested Positive? What To Do".
 */
function isWritersOwn({ who, link, sentence, at }: Claim): boolean {
  if (who === 'self') return true;
  const [before, after] = [sentence.slice(0, at), sentence.slice(at + 1)];
  // "Doctor Says It's Measles".
  if (who === 'known')
    return link === 'diagnosis' && before.slice(-3).some(({ word }) => word === 'it') && before.length <= 5;
  if (who !== 'implied' || link === 'none') return false;
  if (before.some(({ word }) => SPOKEN.has(word))) return true;
  // In "Confirmed Measles Cases Double", the disease is part of the subject.
  const isObject = before.some(({ word }) => word === 'with' || word === 'for' || word === 'of');
  const end = after.findIndex(({ word }) => BREAKS.has(word));
  return isObject && (end < 0 || after.slice(0, end).some(({ shape }) => shape === 'RECENT'));
}

/** A text with most words capitalised and no sign of the writer or a relative is a headline that someone posted. */
export function isHeadline(text: string, sentences: readonly Sentence[], claims: readonly Claim[]): boolean {
  const units = sentences.flat();
  return isTitleCase(text, units) && !units.some(({ shape }) => OWN_PEOPLE.has(shape)) && !claims.some(isWritersOwn);
}

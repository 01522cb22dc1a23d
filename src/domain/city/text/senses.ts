import type { Token } from '../../analysis/terms/tokens.ts';
import { type Span, wordAt, wordSet } from '../../analysis/terms/words.ts';

const NAMING = wordSet('named daughter son niece nephew sister cousin girlfriend wife baby dog cat puppy mr mrs ms dr');
const AFTER_A_PERSON =
  /^(?:said |says |told |turned |threw up |woke up |is sick |got sick |is my |has a (?:fever|cough|rash) |['’] s (?:mom|dad|birthday|fever|teacher) )/;
const ORDERING = wordSet('drank drink drinking ordered sipping');
const BEFORE_A_NOUN = wordSet(
  'these those my our your their his her two three four all both some many yas yass are facial',
);
const AFTER_A_VERB = wordSet('my your his her their our the it them out away');
const PREMISES =
  wordSet(`apartment apartments apt apts studio loft lofts room rooms bedroom bedrooms bdrm bed br bd condo
  penthouse duplex townhouse brownstone sublet suite home pad landlord subway bodega deli residents resident neighborhood
  neighbors area restaurant restaurants groceries school daycare clinic hospital airport station street`);
const ROOM_COUNT = /^\d(?:b|br|bd|bed|bdr|bdrm|bedroom)$/;
const PREMISES_REACH = 4;
const ZIP_LABELS = wordSet('zip zipcode zips code codes postal');
const VERBS_IN_S = wordSet('is has was as');

/** "My daughter Beverly", "Douglas said", "Beverly and I". */
export function isPerson(tokens: readonly Token[], { startToken, endToken }: Span): boolean {
  const following = [0, 1, 2, 3].map((n) => wordAt(tokens, endToken + n)).join(' ');
  const opensClause = tokens[startToken - 1]?.kind !== 'word';
  return (
    NAMING.has(wordAt(tokens, startToken - 1)) ||
    AFTER_A_PERSON.test(following) ||
    (opensClause && following.startsWith('and i '))
  );
}

/** A cocktail that is named after a place: "drinking a Long Island". */
export function isDrink(tokens: readonly Token[], { startToken }: Span): boolean {
  return wordAt(tokens, startToken - 1) === 'a' && ORDERING.has(wordAt(tokens, startToken - 2));
}

/** "These kings", "clearing my throat". */
export function isUsedAsWord(tokens: readonly Token[], { startToken, endToken }: Span): boolean {
  const after = wordAt(tokens, endToken);
  return AFTER_A_VERB.has(after) || (BEFORE_A_NOUN.has(wordAt(tokens, startToken - 1)) && !PREMISES.has(after));
}

/** Words for homes and premises usually accompany a place, not a person or a team: "sunny Fulham studio". */
export function isBesidePremises(tokens: readonly Token[], { startToken, endToken }: Span): boolean {
  return tokens
    .slice(Math.max(0, startToken - PREMISES_REACH), startToken)
    .concat(tokens.slice(endToken, endToken + PREMISES_REACH))
    .some(({ folded }) => PREMISES.has(folded) || ROOM_COUNT.test(folded));
}

/** Five digits are usually a count or a price. Accepts "in 12345" and "ZIP: 12345", but not "in 12345 patients". */
export function readsAsZip(tokens: readonly Token[], index: number): boolean {
  const [before, after] = [wordAt(tokens, index - 1), wordAt(tokens, index + 1)];
  if (ZIP_LABELS.has(before === ':' ? wordAt(tokens, index - 2) : before) || ZIP_LABELS.has(after)) return true;
  const isCount = after === 'people' || after === 'children' || (after.endsWith('s') && !VERBS_IN_S.has(after));
  return (before === 'in' || before === 'en' || before === 'near') && !isCount;
}

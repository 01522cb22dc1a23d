import type { Token } from '../terms/tokens.ts';
import { type Span, wordAt } from '../terms/words.ts';

export interface Quantity extends Span {
  value: number;
  /** An `ordinal` is "third". An `article` is the "a" of "a case". */
  form: 'digits' | 'word' | 'ordinal' | 'article';
}

/** Each entry lists the words for one number, from one upwards. */
function numbered(lists: string, step = 1, first = 1): [string, number][] {
  return lists.split(',').flatMap((words, index) =>
    words
      .trim()
      .split(' ')
      .map((word): [string, number] => [word, first + index * step]),
  );
}

const CARDINALS = new Map([
  ...numbered(`one, two dos dois duas deux zwei twee, three tres trois drei drie, four cuatro quatro quatre vier quattro,
    five cinco cinq funf cinque vijf, six seis sechs, seven siete sete sieben, eight ocho oito huit acht, nine nueve nove neun,
    ten diez dez dix zehn, eleven, twelve doce doze, thirteen, fourteen, fifteen, sixteen, seventeen, eighteen, nineteen`),
  ...numbered('twenty veinte vinte, thirty treinta, forty, fifty, sixty, seventy, eighty, ninety', 10, 20),
]);
const ORDINALS = new Map([
  ...numbered(`first primer primera primeiro primeira premier premiere erste erster ersten erstmals primo eerste forsta,
    second segundo segunda deuxieme zweite zweiter zweiten secondo tweede, third tercer tercera terceiro terceira troisieme dritter,
    fourth cuarto cuarta quarta, fifth quinto quinta, sixth, seventh, eighth, ninth, tenth, eleventh, twelfth, thirteenth,
    fourteenth, fifteenth, sixteenth, seventeenth, eighteenth, nineteenth, twentieth`),
]);
const MULTIPLES = new Map([
  ['dozen', 12],
  ['hundred', 100],
  ['thousand', 1000],
  ['mil', 1000],
  ['lakh', 100_000],
  ...['million', 'millones', 'milhoes', 'milhao', 'millions', 'millionen'].map((word): [string, number] => [word, 1e6]),
]);
const ARTICLES = new Set(['a', 'an', 'un', 'una', 'um', 'uma', 'une', 'ein', 'eine', 'een']);
/** Digits with thousands marked by commas, full stops or spaces, or else with decimals. */
const DIGITS =
  /(?:\d{1,3}(?:([,. \u00a0\u202f])\d{3}(?!\d))(?:\1\d{3}(?!\d)){0,2}|\d{1,9}(?<decimals>[.,]\d{1,2}(?!\d))?)(?<suffix>st|nd|rd|th|k|K)?(?![\p{L}\d])/uy;

function digitsAt(text: string, tokens: readonly Token[], startToken: number): Quantity | undefined {
  DIGITS.lastIndex = tokens[startToken]?.start ?? 0;
  const found = DIGITS.exec(text);
  if (!found) return undefined;
  const { decimals, suffix = '' } = found.groups ?? {};
  const digits = found[0].slice(0, found[0].length - suffix.length);
  const value = Number(decimals ? digits.replace(',', '.') : digits.replace(/\D/g, ''));
  let endToken = startToken + 1;
  while ((tokens[endToken]?.start ?? Infinity) < DIGITS.lastIndex) endToken++;
  const isThousands = suffix.toLowerCase() === 'k';
  return {
    value: isThousands ? value * 1000 : value,
    form: suffix && !isThousands ? 'ordinal' : 'digits',
    startToken,
    endToken,
  };
}

function wordsAt(tokens: readonly Token[], startToken: number): Quantity | undefined {
  const word = wordAt(tokens, startToken);
  const [cardinal, ordinal] = [CARDINALS.get(word), ORDINALS.get(word)];
  if (cardinal === undefined) {
    if (ordinal === undefined && !ARTICLES.has(word)) return undefined;
    return { value: ordinal ?? 1, form: ordinal ? 'ordinal' : 'article', startToken, endToken: startToken + 1 };
  }
  // "Twenty-three", "twenty-first".
  const next = wordAt(tokens, startToken + 1);
  const units = CARDINALS.get(next) ?? ORDINALS.get(next) ?? 10;
  if (cardinal < 20 || units > 9) return { value: cardinal, form: 'word', startToken, endToken: startToken + 1 };
  return {
    value: cardinal + units,
    form: ORDINALS.has(next) ? 'ordinal' : 'word',
    startToken,
    endToken: startToken + 2,
  };
}

/** The whole numbers in a text, in digits or in words. */
export function quantitiesIn(text: string, tokens: readonly Token[]): Quantity[] {
  const quantities: Quantity[] = [];
  for (let at = 0; at < tokens.length; at++) {
    let quantity = wordAt(tokens, at).charCodeAt(0) <= 57 ? digitsAt(text, tokens, at) : wordsAt(tokens, at);
    if (!quantity) continue;
    const multiple = MULTIPLES.get(wordAt(tokens, quantity.endToken));
    if (multiple) {
      const form = quantity.form === 'article' ? 'word' : quantity.form;
      quantity = { ...quantity, value: Math.round(quantity.value * multiple), form, endToken: quantity.endToken + 1 };
    }
    if (Number.isInteger(quantity.value)) quantities.push(quantity);
    at = quantity.endToken - 1;
  }
  return quantities;
}

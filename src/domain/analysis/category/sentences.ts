import type { Match } from '../match.ts';
import { CONDITIONS } from '../mention/cues.ts';
import type { Token } from '../terms/tokens.ts';
import { wordAt, wordSet } from '../terms/words.ts';
import { ROLES } from './roles.ts';
import { THEMES } from './themes.ts';

/** One word, or all the words of one term. */
export interface Unit {
  word: string;
  /** The kind of word, in capitals, or else the word itself. */
  shape: string;
  theme: string | undefined;
  start: number;
  match: Match | undefined;
}

export type Sentence = Unit[];

const HAZARD_SHAPES: Record<string, string> = {
  illness: 'UNWELL',
  infection: 'INFECTION',
  virus: 'VIRUS',
  rodents: 'PEST',
  pests: 'PEST',
  sewage: 'FILTH',
  mould: 'FILTH',
  unsanitary: 'FILTH',
  contamination: 'FILTH',
};
const HAVING_IT = wordSet('has have had caught contracted');
const BADLY = wordSet('well good great awful shitty bad terrible horrible crappy lousy rotten miserable');
/** The lexicon's longer terms start with words that belong to the sentence: "caught a cold", "have symptoms". */
const LEAD_INS = wordSet(
  'have has had having got getting caught catch catching come came coming down a with from over just fighting showing show about against this positive negative for tengo tiene con test tests tested testing get',
);
const SENTENCE_ENDS = new Set(['.', '!', '?']);
const ABBREVIATIONS = wordSet('dr mr mrs ms st gov sen rep vs u s a p');

function shapeOfTerm({ group, name, sense }: Match): string {
  // The rules that make "sick" figurative are strict, so the model gets to judge it again.
  if (group === 'symptom' && (name === 'sick' || name === 'ill')) return 'SICK';
  if (sense === 'figurative') return 'FIGURE';
  if (group === 'disease') return 'DISEASE';
  if (group === 'symptom') return 'SYMPTOM';
  return HAZARD_SHAPES[name] ?? name.toUpperCase();
}

/** A body temperature with a decimal: "102.4", "38.7". */
function isTemperature(tokens: readonly Token[], at: number): boolean {
  const isDecimal = wordAt(tokens, at + 1) === '.' && /^\d[fc]?$/.test(wordAt(tokens, at + 2));
  return isDecimal && /^(?:99|10[0-5]|3[89]|40)$/.test(wordAt(tokens, at)) && wordAt(tokens, at + 3) !== '%';
}

/** Each listed word's role and theme, so that a word takes one lookup. */
const LISTED = new Map(
  [...CONDITIONS, ...THEMES.keys(), ...ROLES.keys()].map((word) => [
    word,
    { shape: ROLES.get(word) ?? (CONDITIONS.has(word) ? 'CONDITION' : word), theme: THEMES.get(word) },
  ]),
);

/** The shape of a word that tells of illness only after the one before it. */
function shapeAfter(previous: Unit | undefined, word: string): string | undefined {
  if (previous?.shape === 'HAVE') return word === 'it' && HAVING_IT.has(previous.word) ? 'IT' : undefined;
  if (previous?.theme === 'tests') return word === '+' ? 'POSITIVE' : undefined;
  return previous?.shape === 'FEEL' && BADLY.has(word) ? 'FEELING' : undefined;
}

function plainUnit(tokens: readonly Token[], at: number, { kind, folded: word, start }: Token, previous?: Unit): Unit {
  if (kind === 'address') return { word: 'LINK', shape: 'LINK', theme: undefined, start, match: undefined };
  const first = word.charCodeAt(0);
  const listed = LISTED.get(word);
  const number = first >= 48 && first <= 57 && (isTemperature(tokens, at) ? 'SYMPTOM' : 'NUMBER');
  const shape = listed?.shape ?? (number || shapeAfter(previous, word) || word);
  return { word, shape, theme: listed?.theme, start, match: undefined };
}

/** Splits a text at line breaks and at the ends of sentences, and replaces terms and people by their kinds. */
export function sentencesOf(text: string, tokens: readonly Token[], matches: readonly Match[]): Sentence[] {
  const terms = matches.filter(({ group, name }) => group !== 'severity' && name !== 'testing');
  const sentences: Sentence[] = [];
  let current: Sentence = [];
  let lineEnd = -1;
  let upcoming = 0;
  let consumedUntil = 0;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (!token || token.end <= consumedUntil || token.folded === '#') continue;
    const previous = current[current.length - 1]?.word ?? '';
    const isAfterStop =
      previous.length === 1 &&
      SENTENCE_ENDS.has(previous) &&
      text[token.start - 1] !== '.' &&
      !ABBREVIATIONS.has(current.at(-2)?.word ?? '');
    if (current.length > 0 && (token.start > lineEnd || (isAfterStop && !SENTENCE_ENDS.has(token.folded)))) {
      sentences.push(current);
      current = [];
    }
    if (token.start > lineEnd) lineEnd = (text.indexOf('\n', token.start) + 1 || text.length + 1) - 1;
    if (token.folded.charCodeAt(0) === 10) continue;

    while ((terms[upcoming]?.end ?? Infinity) <= token.start) upcoming++;
    const match = terms[upcoming];
    if (match && match.start < token.end && !(token.end < match.end && LEAD_INS.has(token.folded))) {
      current.push({ word: token.folded, shape: shapeOfTerm(match), theme: undefined, start: token.start, match });
      if (match.end > token.end) consumedUntil = match.end;
      upcoming++;
    } else current.push(plainUnit(tokens, at, token, current[current.length - 1]));
  }
  if (current.length > 0) sentences.push(current);
  return sentences;
}

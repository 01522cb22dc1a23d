import type { Token } from '../analysis/terms/tokens.ts';
import { type Span, wordAt, wordSet } from '../analysis/terms/words.ts';
import type { WorldGazetteer, WorldName } from './gazetteer.ts';

export interface WorldMention extends Span, WorldName {
  start: number;
  end: number;
  /** `passing`: where someone has been or comes from, or a comparison. `dateline`: where a story was filed. */
  role: 'in' | 'named' | 'passing' | 'dateline';
  /** Whether the city has a place of this name too. */
  isShared?: boolean;
}

const IN = wordSet('in across throughout near around outside en em na no nel nelle im bei');
const DIRECTIONS = wordSet(
  'the north south east west northern southern eastern western central northeast northwest southeast southwest rural downtown greater',
);
const PLACE_NOUNS =
  wordSet(`health officials official authorities county district province state region city town area residents resident man woman
  child teen boy girl school schools hospital hospitals daycare restaurant farm reports records logs confirms sees declares`);
/** What a place's name is only a part of: "Houston Street", "the Washington Post". */
const NAMESAKES =
  wordSet(`street st ave avenue av blvd road rd place pl square sq circle park bridge parkway pkwy heights line station stop
  post times tribune herald journal globe airlines airways style pizza food restaurant restaurants takeout cuisine buffet deli
  bakery market variant strain`);
const TITLES = wordSet('dr mr mrs ms gov sen rep named president');
const PASSING =
  /\b(?:from|desde|than|like|unlike|vs|versus|(?:trips?|travel\w*|flew|fly|flying|flights?|went|go|going|been|moved?|moving|visits?|viaje|drove|compared) (?:back )?(?:to|a|in|with)|visit(?:ed|ing)?|left|(?:was|were|while|vacation\w*|holiday|honeymoon|wedding|conference|week|weeks|weekend|(?:caught|got|picked) (?:it|this)(?: up)?|contracted|acquired) in|(?:volvi|regrese|llegue|vuelta|volver|regresar) de)$/;
const JOURNEYS = wordSet('trip vacation holiday travel flight cruise honeymoon');
const AFTER_DATELINE =
  /^(?:, [A-Z][\w.]{1,12}(?: [\w.]{1,10})?){0,2}(?:, \d{4})? ?(?:\([^()\n]{2,30}\)|:|[-–—]{1,2} |[–—])/;

const isCapital = (character: string): boolean => character !== character.toLowerCase();

/** Whether a name is in capitals or starts a line, and is followed by an agency or a dash, as in "DHAKA, July 10 (Xinhua)". */
export function isDateline(text: string, start: number, end: number): boolean {
  const written = text.slice(start, end);
  const after = text.slice(end, end + 70);
  const isSetOff = written === written.toUpperCase() || text[start - 1] === '\n';
  return written.length > 3 && isSetOff && AFTER_DATELINE.test(after);
}

function isAfterTown(text: string, tokens: readonly Token[], at: number): boolean {
  return wordAt(tokens, at - 1) === ',' && isCapital(text.charAt(tokens[at - 2]?.start ?? -1));
}

function leadOf(tokens: readonly Token[], startToken: number): number {
  let at = startToken - 1;
  while (at > startToken - 4 && DIRECTIONS.has(wordAt(tokens, at))) at--;
  return at;
}

function hasEvidence(
  text: string,
  tokens: readonly Token[],
  mention: Omit<WorldMention, 'role'>,
  world: WorldGazetteer,
): boolean {
  const { needs, start, end, startToken, endToken } = mention;
  const written = text.slice(start, end);
  if (needs === 'nothing') return true;
  if (needs === 'capital') return true;
  const inCapitals = written === written.toUpperCase();
  // In a text that shouts, "US", "IN" and "OR" are words.
  const isShouted =
    /^ [A-Z]{2}[A-Z ]{3}/.test(text.slice(end, end + 6)) &&
    !/[a-z]/.test(text.slice(Math.max(0, start - 12), end + 12));
  if (needs === 'capitals') return inCapitals && !isShouted && text[end] !== '$';
  if (needs === 'comma') {
    // A full stop in the middle of a sentence marks an abbreviation.
    return (
      text[end] === '.' &&
      (isAfterTown(text, tokens, startToken) ||
        (written.length > 3 && /^\.(?:,| [a-z])/.test(text.slice(end, end + 3))))
    );
  }
  if (needs === 'code') {
    const isAfterName =
      tokens[endToken]?.kind !== 'word' && /[A-Z][a-z]+ $/.test(text.slice(Math.max(0, start - 20), start));
    const isWord = /^(?:OK|OR|IN|ME|HI|OH|ON|MD|ID|PA|MS|CT|DE|CO|AL|LA|MA)$/.test(written);
    return (
      inCapitals &&
      !isShouted &&
      (isAfterTown(text, tokens, startToken) || (!isWord && (isAfterName || wordAt(tokens, startToken - 1) === 'in')))
    );
  }
  const state = wordAt(tokens, endToken) === ',' ? world.longestAt(tokens, endToken + 1)?.name : undefined;
  if (state?.codes.some((code) => mention.codes.some((own) => own.startsWith(code))) || isDateline(text, start, end))
    return true;
  if (needs === 'address') return false;
  const isPartOfName = /^ [A-Z][a-z]+(?: [a-z]|[,.]|$)/.test(text.slice(end, end + 20));
  return (
    PLACE_NOUNS.has(wordAt(tokens, endToken)) || (IN.has(wordAt(tokens, leadOf(tokens, startToken))) && !isPartOfName)
  );
}

function roleOf(
  text: string,
  tokens: readonly Token[],
  { start, end, startToken, endToken }: Omit<WorldMention, 'role'>,
): WorldMention['role'] {
  if (isDateline(text, start, end)) return 'dateline';
  const lead = leadOf(tokens, startToken);
  const before = [3, 2, 1, 0].map((back) => wordAt(tokens, lead - back)).join(' ');
  if (PASSING.test(before) || JOURNEYS.has(wordAt(tokens, endToken))) return 'passing';
  return IN.has(wordAt(tokens, lead)) ? 'in' : 'named';
}

/** A longer text is judged by its first places. */
const MAX_MENTIONS = 100;

/** The places of the world that a text names, in order. */
export function worldMentions(text: string, tokens: readonly Token[], world: WorldGazetteer): WorldMention[] {
  const mentions: WorldMention[] = [];
  const isCasual = !/[A-Z]/.test(text.slice(1, 200));
  for (let startToken = 0; startToken < tokens.length && mentions.length < MAX_MENTIONS; startToken++) {
    const token = tokens[startToken];
    if (token?.kind !== 'word') continue;
    const { folded, start } = token;
    const isLowerCase = text.charCodeAt(start) === folded.charCodeAt(0);
    // Someone who uses capitals leaves them off a name only now and then, and it matters only after "in".
    if (isLowerCase && !((isCasual || tokens[startToken - 1]?.folded === 'in') && world.mayStartInLowerCase(folded)))
      continue;
    const found = world.longestAt(tokens, startToken);
    if (!found || (isLowerCase && found.name.needs !== 'nothing')) continue;
    const { name, endToken } = found;
    const end = tokens[endToken - 1]?.end ?? 0;
    const mention = { kind: name.kind, needs: name.needs, codes: name.codes, startToken, endToken, start, end };
    if (!hasEvidence(text, tokens, mention, world)) continue;
    const next = text[mention.end] === ' ' ? wordAt(tokens, endToken) : '';
    // "A Texas restaurant" is in Texas, but "a Thai restaurant" need not be in Thailand.
    const isNamesake = NAMESAKES.has(next) && (name.kind === 'adjective' || !PLACE_NOUNS.has(next));
    const title = wordAt(tokens, startToken - (wordAt(tokens, startToken - 1) === '.' ? 2 : 1));
    if (name.kind !== 'none' && !isNamesake && !TITLES.has(title)) {
      // "Back from Lima, Peru" and "Ridgewood, N.J." are one place each.
      const previous = mentions.at(-1);
      const continues =
        previous && previous.endToken === startToken - 1 && [',', 'and', 'or'].includes(wordAt(tokens, startToken - 1));
      const isAddress = name.kind !== 'city' && isAfterTown(text, tokens, startToken);
      const role = continues
        ? previous.role
        : roleOf(text, tokens, isAddress ? { ...mention, startToken: startToken - 2 } : mention);
      // The town is in that state, whichever town of its name is better known.
      const isTownOf = continues && isAddress && previous.kind === 'city' && name.kind === 'province';
      if (isTownOf && (name.needs !== 'nothing' || !previous.codes.some((code) => code.length === 2)))
        previous.codes = name.codes;
      mentions.push({ ...mention, role });
    }
    startToken = endToken - 1;
  }
  return resolved(mentions);
}

/** Of several places with one name, keeps those in a state or country that the text also names. */
function resolved(mentions: WorldMention[]): WorldMention[] {
  if (mentions.length < 2) return mentions;
  const certain = mentions.flatMap(({ codes, kind, needs }) =>
    codes.length === 1 || (kind === 'province' && needs === 'nothing') ? codes.slice(0, 1) : [],
  );
  return mentions.map((mention) => {
    if (mention.codes.length < 2) return mention;
    const inState = mention.codes.filter((code) => code !== 'US' && certain.includes(code));
    const inCountry = mention.codes.filter((code) => certain.some((other) => other.slice(0, 2) === code.slice(0, 2)));
    // A country's or a state's name keeps its usual meaning beside the name of another.
    if (mention.kind === 'country' || (mention.kind === 'province' && mention.needs === 'nothing')) return mention;
    return { ...mention, codes: [inState, inCountry].find((codes) => codes.length > 0) ?? mention.codes };
  });
}

import type { Token } from '../analysis/terms/tokens.ts';
import { wordAt, wordSet } from '../analysis/terms/words.ts';
import { type FoundName, hasEvidence, IN, isAfterTown, isDateline, leadOf } from './evidence.ts';
import type { WorldGazetteer } from './gazetteer.ts';

export interface WorldMention extends FoundName {
  /** `passing`: where someone has been or comes from, or a comparison. `dateline`: where a story was filed. */
  role: 'in' | 'named' | 'passing' | 'dateline';
  /** Whether the city has a place of this name too. */
  isShared?: boolean;
  /** For a town that is followed by a comma and another place: every place of the town's name. */
  namesakes?: string[];
}

/** What a place's name is only a part of: "Houston Street", "the Washington Post". */
const NAMESAKES =
  wordSet(`street st ave avenue av blvd road rd place pl square sq circle park bridge parkway pkwy heights line station stop
  post times tribune herald journal globe airlines airways style pizza variant strain`);
const CUISINE = wordSet('food restaurant restaurants place takeout cuisine buffet deli bakery market');
const TITLES = wordSet('dr mr mrs ms gov sen rep named president');
const PASSING =
  /\b(?:from|desde|than|like|unlike|vs|versus|(?:trips?|travel\w*|flew|fly|flying|flights?|went|go|going|been|moved?|moving|visits?|viaje|drove|compared) (?:back )?(?:to|a|in|with)|visit(?:ed|ing)?|left|(?:was|were|while|vacation\w*|holiday|honeymoon|wedding|conference|week|weeks|weekend|(?:got|picked) (?:it|this)(?: up)?|(?:caught|picked up) \w+|works?|working|play(?:s|ing)?|contracted|acquired) in|(?:volvi|regrese|llegue|vuelta|volver|regresar) de)$/;
const JOURNEYS = wordSet('trip vacation holiday travel flight cruise honeymoon');

function roleOf(
  text: string,
  tokens: readonly Token[],
  { start, end, startToken, endToken }: FoundName,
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
    const isNamesake = NAMESAKES.has(next) || (name.kind === 'adjective' && CUISINE.has(next));
    const title = wordAt(tokens, startToken - (wordAt(tokens, startToken - 1) === '.' ? 2 : 1));
    if (name.kind !== 'none' && !isNamesake && !TITLES.has(title)) {
      // "Back from Lima, Peru" and "Ridgewood, N.J." are one place each.
      const previous = mentions.at(-1);
      const continues =
        previous && previous.endToken === startToken - 1 && [',', 'and', 'or'].includes(wordAt(tokens, startToken - 1));
      const isAddress = isAfterTown(text, tokens, startToken);
      const town = isAddress
        ? startToken - 2
        : startToken - Number(name.needs === 'code' && wordAt(tokens, startToken - 1) !== 'in');
      const role = continues ? previous.role : roleOf(text, tokens, { ...mention, startToken: town });
      // The town is in that state, whichever town of its name is better known.
      const isTownOf = continues && isAddress && previous.kind === 'city' && name.kind === 'province';
      if (continues && isAddress) previous.namesakes = previous.codes;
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

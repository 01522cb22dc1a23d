import type { WorldMention } from './mentions.ts';

export interface CityMention {
  start: number;
  isPassing: boolean;
  isInstitution: boolean;
}

/** Everything that a record says about where it is, in the city and outside it. */
export interface Whereabouts {
  /** The city's own code, such as "US-TX" or "GB". */
  home: string;
  /** Where the text names the city or a place in it. */
  city: CityMention[];
  /** The places outside the city that the text names, and the state and the country that hold it. */
  world: WorldMention[];
  /** What the record's fields say: its coordinates, ZIP code, borough or subreddit. */
  posted: 'in the city' | 'elsewhere' | undefined;
  /** Whether it comes from one of the city's own news outlets. */
  isLocalOutlet: boolean;
  /** Whether the writer says that someone is back from a journey. */
  hasReturned: boolean;
  /** Where the text's first line ends. */
  titleEnd: number;
}

const RETURNED =
  /\b(?:back (?:home|from|in (?:town|the city))|(?:got|get|getting|came|coming|flew|flying) (?:back|home)|returned|home from (?:a|my|our) (?:trip|vacation)|(?:brought|bring) (?:it |this )?(?:back|home)|de (?:vuelta|regreso)|volv[ií]|regres[eé])/i;

export const tellsOfReturn = (text: string): boolean => RETURNED.test(text);

/** In a long text, what it is about has been said by here. */
export const LEAD_CHARACTERS = 400;

/** How much a name at this position says about what the text is about. */
export function prominenceOf(start: number, titleEnd: number): number {
  if (start < Math.min(titleEnd, LEAD_CHARACTERS)) return 3;
  return start < LEAD_CHARACTERS ? 1 : 0.2;
}

const ROLE_WEIGHTS: Record<WorldMention['role'], number> = { in: 1.5, named: 1, dateline: 0.7, passing: 0.2 };

export function weightOf({ start, role, kind }: WorldMention, titleEnd: number): number {
  return prominenceOf(start, titleEnd) * ROLE_WEIGHTS[role] * (kind === 'adjective' ? 0.4 : 1);
}

export function cityWeightOf({ start, isPassing }: CityMention, titleEnd: number): number {
  return prominenceOf(start, titleEnd) * ROLE_WEIGHTS[isPassing ? 'passing' : 'named'];
}

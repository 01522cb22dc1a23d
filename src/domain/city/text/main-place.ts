import type { Region } from '../place.ts';
import type { PlaceMention } from './candidates.ts';
import type { PlaceReading } from './mentions.ts';
import type { Relation } from './relation.ts';

/** One mention with "in" outweighs two without a preposition. */
const WEIGHT: Record<Relation, number> = { in: 9, at: 9, named: 4, to: 3, near: 2, from: 1, away: 0 };
const EXACTNESS: Record<Region['precision'], number> = { point: 3, neighborhood: 2, zip: 1, borough: 0 };

/** "Near" a park usually means inside the park's borough, but "near" a borough means outside that borough. */
function weightOf({ region, relation }: PlaceMention): number {
  return relation === 'near' && region.precision === 'borough' && region.name === region.borough ? 0 : WEIGHT[relation];
}

function heaviestBorough(mentions: readonly PlaceMention[]): string | undefined {
  const totals = new Map<string, number>();
  for (const mention of mentions) {
    totals.set(mention.region.borough, (totals.get(mention.region.borough) ?? 0) + weightOf(mention));
  }
  return [...totals].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Picks the highest-weighted borough, unless one is known, then its highest-weighted place. Ties go to the first. */
export function mainPlace({ mentions, isAboutElsewhere }: PlaceReading, knownBorough?: string): Region | undefined {
  if (isAboutElsewhere || mentions.length === 0) return undefined;
  const weighted = mentions.filter((mention) => weightOf(mention) > 0);
  const borough = knownBorough ?? heaviestBorough(weighted);
  const inBorough = weighted.filter(({ region }) => region.borough === borough);
  const [best] = inBorough
    .filter(({ region }) => region.neighborhood !== null)
    .sort((a, b) => weightOf(b) - weightOf(a) || EXACTNESS[b.region.precision] - EXACTNESS[a.region.precision]);
  return (best ?? inBorough[0])?.region;
}

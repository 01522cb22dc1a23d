// The prospective space-time permutation scan statistic (Kulldorff and others, 2005).
import { TocsinError } from '../../errors.ts';
import { addDays, daysBetween } from '../series.ts';
import { type Cylinder, Cylinders } from './cylinders.ts';
import { buildCircles, type Circles, distanceKm, type Place, type Point } from './places.ts';
import { shuffler } from './shuffle.ts';

export const SCAN_SETTINGS = { studyDays: 60, maxDays: 14, maxRadiusKm: 2.5, replications: 999, seed: 1 };
export type ScanSettings = typeof SCAN_SETTINGS;

interface ScanOptions extends Partial<ScanSettings> {
  /** Further places that can be the centre of a cluster, though they may have no case. */
  centres?: Point[];
  /** Run every replication, even when no cluster can be significant, for a more precise p-value. */
  exhaustive?: boolean;
}

// Stop early once this many shuffles score as high as the best cluster: its p-value can't fall below 0.05 in 999.
const ENOUGH_MATCHES = 50;
const PAUSE_EVERY_MS = 50;

export interface Case extends Point {
  id: string;
  day: string;
}

export interface Cluster extends Point {
  /** The distance from the centre to the furthest case; 0 if all cases are at the centre. */
  radiusKm: number;
  firstDay: string;
  lastDay: string;
  observed: number;
  expected: number;
  /** The log likelihood ratio. */
  statistic: number;
  p: number;
  /** Daily scans would find a cluster this strong by chance once in this many days. */
  recurrenceDays: number;
  ids: string[];
}

function eventLoopYielder(): () => Promise<void> {
  let resumed = performance.now();
  return async () => {
    if (performance.now() - resumed < PAUSE_EVERY_MS) return;
    await new Promise((resolve) => setImmediate(resolve));
    resumed = performance.now();
  };
}

function check({ studyDays, maxDays, maxRadiusKm, replications }: ScanSettings, lastDay: string): void {
  for (const [name, value] of Object.entries({ studyDays, maxDays, replications })) {
    if (!Number.isInteger(value) || value < 1) {
      throw new TocsinError(`The scan's ${name} is ${value}. Give a whole number, 1 or more.`);
    }
  }
  if (!(maxRadiusKm >= 0)) throw new TocsinError(`The scan's maxRadiusKm is ${maxRadiusKm}. Give 0 or more.`);
  if (Number.isNaN(Date.parse(lastDay))) throw new TocsinError("The scan's last day is not a date. Use YYYY-MM-DD.");
}

/** The cases in the study period, most recent first, in an order that is independent of the input order. */
function casesInStudy(cases: Case[], lastDay: string, studyDays: number): (Case & { age: number })[] {
  return cases
    .map(({ id, day, latitude, longitude }) => ({ id, day, latitude, longitude, age: daysBetween(day, lastDay) }))
    .filter(({ age, latitude, longitude }) => age >= 0 && age < studyDays && Number.isFinite(latitude + longitude))
    .sort((a, b) => a.age - b.age || a.latitude - b.latitude || a.longitude - b.longitude);
}

/** Sorts the cylinders best first, and drops any that shares a place with a better one. */
function withoutOverlaps(candidates: Cylinder[], circles: Circles[]): (Cylinder & { inside: number[] })[] {
  const taken = new Set<number>();
  return candidates
    .sort((a, b) => b.score - a.score || a.size - b.size)
    .flatMap((cylinder) => {
      const inside = [...(circles[cylinder.centre] as Circles).neighbours.subarray(0, cylinder.size)];
      if (inside.some((place) => taken.has(place))) return [];
      for (const place of inside) taken.add(place);
      return { ...cylinder, inside };
    });
}

/**
 * Returns the most likely cluster that is still active on `lastDay`, then the non-overlapping secondary clusters,
 * whatever their p-values. Cases outside the study period, or without a day or coordinates, are ignored.
 */
export async function scan(
  cases: Case[],
  lastDay: string,
  { centres = [], exhaustive, ...settings }: ScanOptions = {},
): Promise<Cluster[]> {
  const chosen = { ...SCAN_SETTINGS, ...settings };
  check(chosen, lastDay);
  const pause = eventLoopYielder();
  const study = casesInStudy(cases, lastDay, chosen.studyDays);
  const { places, circles } = await buildCircles(study, centres, chosen.maxRadiusKm, pause);
  const placeOfCase: number[] = Array(study.length).fill(0);
  places.forEach(({ members }, place) => {
    for (const member of members) placeOfCase[member] = place;
  });

  const ages = study.map(({ age }) => age);
  const cylinders = new Cylinders(circles, ages, Math.min(chosen.maxDays, chosen.studyDays));
  cylinders.assign(placeOfCase);
  const found = withoutOverlaps(
    places.flatMap((_, centre) => cylinders.bestAround(centre, 0) ?? []),
    circles,
  );
  const [best] = found;
  if (!best) return [];

  const shuffle = shuffler(chosen.seed);
  const simulatedScores: number[] = [];
  let matches = 0;
  while (simulatedScores.length < chosen.replications && (exhaustive || matches < ENOUGH_MATCHES)) {
    await pause();
    cylinders.assign(shuffle(placeOfCase));
    const score = cylinders.highestScore();
    simulatedScores.push(score);
    if (score >= best.score) matches++;
  }

  return found.map(({ centre, inside, days, observed, expected, score }) => {
    const { latitude, longitude } = places[centre] as Place;
    const members = inside
      .flatMap((place) => (places[place] as Place).members)
      .flatMap((member) => study[member] ?? [])
      .filter(({ age }) => age < days);
    const rank = 1 + simulatedScores.filter((simulated) => simulated >= score).length;
    return {
      latitude,
      longitude,
      radiusKm: members.reduce((km, member) => Math.max(km, distanceKm({ latitude, longitude }, member)), 0),
      firstDay: addDays(lastDay, 1 - days),
      lastDay,
      observed,
      expected,
      statistic: score,
      p: rank / (simulatedScores.length + 1),
      recurrenceDays: (simulatedScores.length + 1) / rank,
      ids: [...new Set(members.map(({ id }) => id))].sort(),
    };
  });
}

/** Each replication shuffles every case, so more than this take too long. */
export const MAX_CASES = 500_000;

/** Repeats each counted case, or returns undefined if that gives more than `MAX_CASES`. */
export function eachCase(counted: (Case & { count: number })[]): Case[] | undefined {
  if (counted.reduce((sum, { count }) => sum + count, 0) > MAX_CASES) return undefined;
  return counted.flatMap((each) => Array<Case>(Math.round(each.count)).fill(each));
}

// Gathers signals into groups, each about one subject in one area over one stretch of time.

import { SCAN_SETTINGS } from '../statistics/clusters/index.ts';
import { distanceKm } from '../statistics/clusters/places.ts';
import { daysBetween } from '../statistics/series.ts';
import { chained, type Episode, episodesIn, gapFor, isTotal, nearest } from './episodes.ts';
import { byImportance } from './importance.ts';
import { type Circle, excessOf, isTalk, lengthOf, overlapOf, type Signal, spanOf } from './signal.ts';
import type { Subjects } from './subjects.ts';

/** Clusters whose edges are closer than this are one outbreak. */
const NEAR_KM = 1.5;
/** A part of the city explains a wider rise if it has this share of the excess. */
const EXPLAINED = { cluster: 0.4, borough: 0.6 };

/** A syndrome may start this long before the disease that explains it is seen. */
const LEAD_DAYS = 42;
/** This many reports of a disease can explain a syndrome of any size. */
const ENOUGH_REPORTS = 10;

export interface Group extends Episode {
  subject: string;
  /** Both are null for the whole city. */
  borough: string | null;
  cluster: Circle | null;
}

export function groupSignals(signals: readonly Signal[], subjects: Subjects): Group[] {
  const bySubject = new Map<string, Signal[]>();
  for (const signal of signals) {
    const subject = subjects.canonical(signal.subject);
    bySubject
      .set(subject, bySubject.get(subject) ?? [])
      .get(subject)
      ?.push(signal);
  }
  const groups = [...bySubject]
    .sort(([one], [other]) => one.localeCompare(other))
    .flatMap(([subject, own]) => groupsOf(subject, own.sort(byImportance)));
  return withSyndromes(groups, subjects).map(enclosing);
}

function groupsOf(subject: string, signals: Signal[]): Group[] {
  const local = clusterGroups(
    subject,
    signals.filter(({ cluster }) => cluster),
  );
  const wider = signals.filter((signal) => {
    if (signal.cluster) return false;
    const inside = groupsInside(local, signal);
    const isExplained =
      signal.type === 'rise' &&
      explainedShare(
        inside.flatMap((group) => group.signals),
        signal,
      ) >= EXPLAINED.cluster;
    if (isExplained && inside[0]) absorb(inside[0], [signal]);
    return !isExplained;
  });
  // Where there is an official total, it says whether there is a wave.
  const totals = signals.filter((signal) => signal.kind === 'official' && isTotal(signal));
  const counts = (signal: Signal): boolean =>
    signal.type !== 'wave' ||
    totals.length === 0 ||
    signal.kind !== 'official' ||
    totals.some((total) => overlapOf(total, signal) > 0);
  const rest = episodesIn(wider.filter(counts))
    .flatMap(byBorough)
    .filter((episode) => {
      // A rise in another kind of evidence, such as news, that comes and goes with a cluster is about that cluster.
      const host = groupsInside(local, episode).find(
        (group) =>
          lengthOf(spanOf([group, episode])) <= lengthOf(group) + 2 * gapFor([]) &&
          episode.signals.every(
            ({ kind, type }) => type === 'rise' && !group.signals.some((each) => each.cluster && each.kind === kind),
          ),
      );
      if (host) absorb(host, episode.signals);
      return !host;
    });
  return [...local, ...rest.map((episode) => ({ ...episode, subject, cluster: null }))];
}

function absorb(group: Group, signals: Signal[]): void {
  group.signals.push(...signals);
  Object.assign(group, spanOf([group, ...signals]));
}

/** Widens a group's circle to hold all of its clusters. */
function enclosing(group: Group): Group {
  const { cluster: main } = group;
  if (!main) return group;
  const circles = [main, ...group.signals.flatMap(({ cluster }) => cluster ?? [])];
  const radius_km = Math.max(...circles.map((circle) => distanceKm(main, circle) + circle.radius_km));
  return {
    ...group,
    cluster: { ...main, radius_km, neighborhoods: [...new Set(circles.flatMap(({ neighborhoods }) => neighborhoods))] },
  };
}

function areNear(one: Circle, other: Circle): boolean {
  return distanceKm(one, other) <= one.radius_km + other.radius_km + NEAR_KM;
}

/** The largest cluster comes first, and gives its group its place. */
function clusterGroups(subject: string, clusters: Signal[]): Group[] {
  const groups: Group[] = [];
  for (const signal of clusters.toSorted((one, other) => other.observed - one.observed)) {
    const { cluster, borough } = signal;
    const near = groups.filter((group) => cluster && group.cluster && areNear(group.cluster, cluster));
    const group = nearest(near, signal, gapFor([signal]));
    if (group) absorb(group, [signal]);
    else groups.push({ ...spanOf([signal]), subject, borough, cluster, signals: [signal] });
  }
  return groups;
}

function groupsInside(groups: Group[], wider: Omit<Episode, 'signals'> & { borough: string | null }): Group[] {
  return groups.filter((group) => (wider.borough ?? group.borough) === group.borough && nearest([group], wider, 3));
}

/** The share of a wider signal's excess that lies in narrower ones of its kind. */
function explainedShare(narrower: Signal[], wider: Signal): number {
  const same = narrower.filter(
    (each) =>
      each.kind === wider.kind && !each.is_rate && (each.cluster || each.is_whole) && overlapOf(each, wider) >= -3,
  );
  const clusters = same.filter(({ cluster }) => cluster);
  const shares = (clusters.length > 0 ? clusters : same).map((each) => {
    // A cluster covers only the last days of a long rise, so it is compared with no more than those.
    const days = each.cluster ? Math.min(lengthOf(wider), SCAN_SETTINGS.maxDays) : lengthOf(wider);
    return (excessOf(each) * Math.min(lengthOf(each), 2 * days)) / Math.max(excessOf(wider) * days, 1e-9);
  });
  return wider.is_rate ? 0 : shares.reduce((sum, share) => sum + share, 0);
}

/** An episode is in a borough if nothing points beyond it. Rises in two boroughs that the city doesn't show are two. */
function byBorough(episode: Episode): (Episode & { borough: string | null })[] {
  const { signals } = episode;
  const boroughOf = ({ borough, only_borough, is_single }: Signal): string | null =>
    borough ?? (is_single ? only_borough : null);
  const boroughs = [...new Set(signals.flatMap((signal) => boroughOf(signal) ?? []))].sort();
  const citywide = signals.filter((signal) => boroughOf(signal) === null);
  if (citywide.length === 0 && boroughs.length === 2 && signals.every(({ kind }) => kind !== 'official')) {
    return boroughs.flatMap((borough) =>
      chained(signals.filter((signal) => boroughOf(signal) === borough)).map((part) => ({ ...part, borough })),
    );
  }
  const narrower = signals.filter(({ borough }) => borough !== null);
  const counted = citywide.filter((signal) => !isTalk(signal));
  const isLocal = counted.every(
    (signal) => signal.type === 'rise' && explainedShare(narrower, signal) >= EXPLAINED.borough,
  );
  const isOnlyTalk = citywide.length > 0 && signals.every(isTalk);
  return [{ ...episode, borough: boroughs.length === 1 && isLocal && !isOnlyTalk ? (boroughs[0] ?? null) : null }];
}

function isSameArea(one: Group, other: Group): boolean {
  if (one.cluster && other.cluster) return areNear(one.cluster, other.cluster);
  return (one.borough ?? other.borough) === (other.borough ?? one.borough);
}

/** How much illness a group shows. Official counts outweigh any number of posts. */
function weightOf({ signals }: Group): number {
  const weights = signals.map((signal) => (isTalk(signal) ? 0 : (signal.independent ?? 1e6 + lengthOf(signal))));
  return weights.reduce((most, weight) => Math.max(most, weight), 0);
}

/** Whether a disease is going on in a syndrome's area, since about when that began, and is large enough to account for it. */
function explains(disease: Group, syndrome: Group): boolean {
  const illness = disease.signals.filter((signal) => !isTalk(signal));
  if (illness.length === 0 || !isSameArea(disease, syndrome) || !nearest([disease], syndrome, 3)) return false;
  const span = spanOf(illness);
  const isLargeEnough = weightOf(disease) >= Math.min(ENOUGH_REPORTS, weightOf(syndrome) / 10);
  return (
    isLargeEnough &&
    daysBetween(syndrome.first_day, span.first_day) <= LEAD_DAYS &&
    2 * (overlapOf(span, syndrome) + 7) >= lengthOf(syndrome)
  );
}

/** A syndrome joins the largest disease that explains it. */
function withSyndromes(groups: Group[], subjects: Subjects): Group[] {
  const joined = new Set<Group>();
  for (const syndrome of groups) {
    const explanations = subjects.explanationsOf(syndrome.subject);
    const isSyndrome = ({ subject }: Group): number => Number(subjects.explanationsOf(subject).length > 0);
    const [disease] = groups
      .filter((each) => explanations.includes(each.subject) && !joined.has(each) && explains(each, syndrome))
      .sort(
        (one, other) =>
          isSyndrome(one) - isSyndrome(other) ||
          weightOf(other) - weightOf(one) ||
          overlapOf(other, syndrome) - overlapOf(one, syndrome),
      );
    if (!disease) continue;
    absorb(disease, syndrome.signals);
    // A cluster of the syndrome says where the disease is, unless that is known to be wider.
    if (syndrome.cluster && !disease.cluster && disease.borough === syndrome.borough)
      disease.cluster = syndrome.cluster;
    joined.add(syndrome);
  }
  return groups.filter((group) => !joined.has(group));
}

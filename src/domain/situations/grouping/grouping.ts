// Gathers signals into groups, each about one subject in one area over one stretch of time.

import { SCAN_SETTINGS } from '../../statistics/clusters/index.ts';
import { distanceKm } from '../../statistics/clusters/places.ts';
import { byImportance } from '../signals/importance.ts';
import { excessOf, isTalk, lengthOf, overlapOf, type Signal, spanOf } from '../signals/signal.ts';
import type { Subjects } from '../subjects.ts';
import { absorb, chained, type Episode, episodesIn, gapFor, isTotal, nearest } from './episodes.ts';
import type { Group } from './group.ts';
import { areNear } from './group.ts';
import { withLookalikes, withSyndromes } from './syndromes.ts';

/** A part of the city explains a wider rise if it has this share of the excess. */
const EXPLAINED = { cluster: 0.4, division: 0.6 };

/** Rises in this many divisions at once are a rise across the city. */
const MANY_DIVISIONS = 3;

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
  return withLookalikes(withSyndromes(groups, subjects), subjects).map(enclosing);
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
    .flatMap(byDivision)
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

/** The largest cluster comes first, and gives its group its place. */
function clusterGroups(subject: string, clusters: Signal[]): Group[] {
  const groups: Group[] = [];
  for (const signal of clusters.toSorted((one, other) => other.observed - one.observed)) {
    const { cluster, division } = signal;
    const near = groups.filter((group) => cluster && group.cluster && areNear(group.cluster, cluster));
    const group = nearest(near, signal, gapFor([signal]));
    if (group) absorb(group, [signal]);
    else groups.push({ ...spanOf([signal]), subject, division, cluster, signals: [signal] });
  }
  return groups;
}

function groupsInside(groups: Group[], wider: Omit<Episode, 'signals'> & { division: string | null }): Group[] {
  const { division } = wider;
  // Where the divisions are small areas, a cluster spans several.
  const isInside = (group: Group): boolean =>
    division === null || division === group.division || Boolean(group.cluster?.neighborhoods.includes(division));
  return groups.filter((group) => isInside(group) && nearest([group], wider, 3));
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

/** An episode is divided among its divisions, unless it is in many at once or has a citywide rise that no division explains. */
function byDivision(episode: Episode): (Episode & { division: string | null })[] {
  const { signals } = episode;
  const divisionOf = ({ division, only_division }: Signal): string | null => division ?? only_division;
  const inDivision = (division: string | null): Signal[] => signals.filter((signal) => divisionOf(signal) === division);
  const divisions = [...new Set(signals.flatMap((signal) => divisionOf(signal) ?? []))].sort();
  const citywide = inDivision(null);
  const counted = signals.every(isTalk) ? citywide : citywide.filter((signal) => !isTalk(signal));
  const excess = (division: string): number =>
    inDivision(division).reduce((sum, each) => sum + excessOf(each) * lengthOf(each), 0);
  const [main] = divisions
    .filter((division) =>
      counted.every(
        (wider) => wider.type === 'rise' && explainedShare(inDivision(division), wider) >= EXPLAINED.division,
      ),
    )
    .sort((one, other) => excess(other) - excess(one));
  const isInMany = signals.some(
    (signal) =>
      divisions.filter((division) => inDivision(division).some((each) => overlapOf(each, signal) > 0)).length >=
      MANY_DIVISIONS,
  );
  const isDominant =
    main !== undefined && 2 * excess(main) > divisions.reduce((sum, division) => sum + excess(division), 0);
  if (main === undefined || (isInMany && !isDominant)) return [{ ...episode, division: null }];
  return divisions.flatMap((division) =>
    chained([...inDivision(division), ...(division === main ? citywide : [])]).map((part) => ({ ...part, division })),
  );
}

// Boils a group's signals down to one figure for each kind of evidence.

import type { Group } from './grouping/group.ts';
import { byImportance } from './signals/importance.ts';
import { currentUntil, KINDS, type Kind, type Signal, type Span, spanOf } from './signals/signal.ts';

export interface Evidence extends Span {
  kind: Kind;
  /** The signal that the trend and the level are read from. */
  lead: Signal;
  /** Over the signals that the figures come from. For a rate or a wave, those of the latest alert, if any. */
  observed: number;
  expected: number | null;
  independent: number;
  /** It has an alert, which is current if the situation is. */
  isAlert: boolean;
}

export function isCurrent(signal: Signal, today: string): boolean {
  return currentUntil(signal) >= today;
}

/** In the order of `KINDS`. Of each kind, the series that best fits the group's subject and area is used, so nothing counts twice. */
export function evidenceOf(group: Group, today: string): Evidence[] {
  const isOpen = group.signals.some((signal) => isCurrent(signal, today));
  const misfit = (signal: Signal): number =>
    (isOpen && !isCurrent(signal, today) ? 8 : 0) +
    (signal.subject === group.subject ? 0 : 4) +
    (Boolean(signal.cluster) === Boolean(group.cluster) ? 0 : 2) +
    (signal.division === group.division ? 0 : 1);
  const sorted = group.signals.toSorted((one, other) => misfit(one) - misfit(other) || byImportance(one, other));
  return KINDS.flatMap((kind) => {
    const best = sorted.find((signal) => signal.kind === kind);
    if (!best) return [];
    const same = sorted.filter(
      ({ series, cluster }) => series === best.series && Boolean(cluster) === Boolean(best.cluster),
    );
    const alerts = same
      .filter(({ type }) => type !== 'wave')
      .sort((one, other) => one.last_day.localeCompare(other.last_day));
    const summed = alerts.length === 0 ? [best] : kind === 'official' && !best.cluster ? alerts.slice(-1) : alerts;
    const sum = (pick: (signal: Signal) => number | null): number =>
      summed.reduce((total, each) => total + (pick(each) ?? 0), 0);
    const latest = same.reduce((one, other) => (other.last_day > one.last_day ? other : one));
    const peak = same.reduce((one, other) => ((other.peak?.value ?? 0) > (one.peak?.value ?? 0) ? other : one)).peak;
    // A cluster has no series of its own, so its trend is that of the narrowest rise around it.
    const around = sorted.find((signal) => signal.kind === kind && signal.latest);
    return {
      ...spanOf(summed),
      kind,
      lead: { ...latest, peak, latest: latest.latest ?? around?.latest ?? null },
      observed: sum(({ observed }) => observed),
      expected: summed.some(({ expected }) => expected === null) ? null : sum(({ expected }) => expected),
      independent: sum(({ independent, observed }) => independent ?? observed),
      isAlert: alerts.some((alert) => !isOpen || isCurrent(alert, today)),
    };
  });
}

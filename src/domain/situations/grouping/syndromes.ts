import { daysBetween } from '../../statistics/series.ts';
import { isTalk, lengthOf, overlapOf, spanOf } from '../signals/signal.ts';
import type { Subjects } from '../subjects.ts';
import { absorb, nearest } from './episodes.ts';
import type { Group } from './group.ts';
import { areNear } from './group.ts';

// Joins each syndrome to the disease that explains it.
/** A syndrome may start this long before the disease that explains it is seen. */
const LEAD_DAYS = 42;

/** This many reports of a disease can explain a syndrome of any size. */
const ENOUGH_REPORTS = 10;

/** A cluster of a syndrome is not explained by a disease that is everywhere. */
function isSameArea(disease: Group, syndrome: Group): boolean {
  if (syndrome.cluster)
    return disease.cluster ? areNear(disease.cluster, syndrome.cluster) : disease.division === syndrome.division;
  return (disease.division ?? syndrome.division) === (syndrome.division ?? disease.division);
}

/** How much illness a group shows. An official alert outweighs a seasonal wave, and that any number of posts. */
function weightOf({ signals }: Group): number {
  const weights = signals.map((signal) =>
    isTalk(signal) ? 0 : (signal.independent ?? (signal.type === 'wave' || !signal.is_whole ? 1e6 : 2e6)),
  );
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

/** A syndrome joins a disease that explains it: the nearest in place, then the largest, then the likeliest. */
export function withSyndromes(groups: Group[], subjects: Subjects): Group[] {
  const joined = new Set<Group>();
  for (const syndrome of groups) {
    const explanations = subjects.explanationsOf(syndrome.subject);
    const isSyndrome = ({ subject }: Group): number => Number(subjects.explanationsOf(subject).length > 0);
    const isElsewhere = ({ division, cluster }: Group): number =>
      Number(division !== syndrome.division) + Number(!cluster !== !syndrome.cluster);
    const [disease] = groups
      .filter((each) => explanations.includes(each.subject) && !joined.has(each) && explains(each, syndrome))
      .sort(
        (one, other) =>
          isSyndrome(one) - isSyndrome(other) ||
          isElsewhere(one) - isElsewhere(other) ||
          weightOf(other) - weightOf(one) ||
          explanations.indexOf(one.subject) - explanations.indexOf(other.subject) ||
          overlapOf(other, syndrome) - overlapOf(one, syndrome),
      );
    if (!disease) continue;
    join(disease, syndrome);
    joined.add(syndrome);
  }
  return groups.filter((group) => !joined.has(group));
}

/** Local rises of two diseases that people can't tell apart are one outbreak, named after the one with more reports. */
export function withLookalikes(groups: Group[], subjects: Subjects): Group[] {
  const isUnconfirmed = ({ division, signals }: Group): boolean =>
    division !== null && signals.every(({ kind }) => kind !== 'official');
  const candidates = groups.filter(isUnconfirmed).sort((one, other) => weightOf(other) - weightOf(one));
  const joined = new Set<Group>();
  for (const [index, group] of candidates.entries()) {
    const larger = candidates
      .slice(0, index)
      .find((each) => !joined.has(each) && subjects.areAlike(each.subject, group.subject) && explains(each, group));
    if (!larger) continue;
    join(larger, group);
    joined.add(group);
  }
  return groups.filter((group) => !joined.has(group));
}

function join(disease: Group, other: Group): void {
  absorb(disease, other.signals);
  // The other's cluster says where the disease is, unless that is known to be wider.
  if (other.cluster && !disease.cluster && disease.division === other.division) disease.cluster = other.cluster;
}

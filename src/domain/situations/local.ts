// Turns the city's signals into situations, each with its title, summary and rank.

import { divisionFields, divisionInWords } from '../city/divisions.ts';
import { LEVELS } from '../statistics/level.ts';
import { earlier } from '../statistics/series.ts';
import type { Draft, Extent } from './draft.ts';
import { type Evidence, evidenceOf, isCurrent } from './evidence.ts';
import { isTotal } from './grouping/episodes.ts';
import type { Group } from './grouping/group.ts';
import { groupSignals } from './grouping/grouping.ts';
import { hasTrend, isRepetition, rankLocal } from './rank.ts';
import { byImportance } from './signals/importance.ts';
import { currentUntil, isTalk, type Signal, spanOf } from './signals/signal.ts';
import type { Subjects } from './subjects.ts';
import { summaryOf } from './summary.ts';
import { joinWithAnd } from './wording.ts';

export function localSituations(signals: readonly Signal[], subjects: Subjects, today: string): Draft[] {
  return groupSignals(signals, subjects).map((group) => draftOf(group, subjects, today));
}

function draftOf(group: Group, subjects: Subjects, today: string): Draft {
  const { subject, division, cluster, first_day, last_day, signals } = group;
  const current_until = earlier(signals.map(currentUntil).sort().at(-1) ?? last_day, group.over_by);
  const isOpen = current_until >= today;
  const all = evidenceOf(group, isOpen ? today : '9999');
  const evidence = all.filter(({ lead }) => !isOpen || isCurrent(lead, today));
  const main = evidence.find(({ kind, lead }) => kind === 'official' && lead.is_whole) ?? evidence[0];
  const reading = (isOpen ? main?.lead.latest : main?.lead.peak) ?? null;
  const now =
    reading && main && !(isOpen && hasTrend(main)) ? { ...reading, trend: null, doubling_days: null } : reading;
  const own = signals.filter((signal) => subjects.canonical(signal.subject) === subject);
  const seasonal =
    own.some(({ type }) => type === 'wave') && !own.some((signal) => signal.type !== 'wave' && isTotal(signal));
  const alsoRising = signals.filter(
    (signal) => !own.includes(signal) && !isTalk(signal) && (!isOpen || isCurrent(signal, today)),
  );
  const syndromes = [
    ...new Set(alsoRising.map((signal) => subjects.nameOf(subjects.canonical(signal.subject)).toLowerCase())),
  ].sort();
  const leads = all.map(({ lead }) => lead.series);
  return {
    ...{
      scope: 'local',
      subject,
      ...divisionFields(division),
      cluster,
      country: null,
      region: null,
      first_day,
      last_day,
      current_until,
      seasonal,
    },
    title: titleOf(group, subjects.nameOf(subject), seasonal),
    summary:
      summaryOf(evidence, isOpen) + (syndromes.length > 0 ? ` With it, a rise in ${joinWithAnd(syndromes)}.` : ''),
    trend: now?.trend ?? null,
    doubling_days: now?.doubling_days ?? null,
    level: now?.level ?? null,
    ...rankLocal(subjects.gravityOf(subject), evidence, now),
    kinds: all.map(({ kind }) => kind),
    alert_ids: signals.flatMap(({ alert_id }) => alert_id ?? []).sort((one, other) => one - other),
    ...{ outlets: null, cases: null, deaths: null, record_ids: [] },
    parts: signals.map((signal) => ({
      ...spanOf([signal]),
      key: signal.cluster ? `alert/${signal.alert_id}` : signal.series,
    })),
    extent: extentOf(all),
    signals: signals.toSorted(
      (one, other) =>
        Number(other.series === main?.lead.series) - Number(one.series === main?.lead.series) ||
        Number(leads.includes(other.series)) - Number(leads.includes(one.series)) ||
        byImportance(one, other),
    ),
  };
}

function titleOf({ signals, division, cluster }: Group, name: string, seasonal: boolean): string {
  const place = cluster?.neighborhoods[0];
  const where = place ? `around ${place}` : `in ${divisionInWords(division)}`;
  if (signals.every(isTalk)) return `${name}: more talk and news ${where}`;
  const isWidespread = !place && !division && signals.some((signal) => !signal.is_single && !isTalk(signal));
  return `${name} ${isWidespread ? 'across the city' : where}${seasonal ? ': seasonal wave' : ''}`;
}

function extentOf(evidence: Evidence[]): Extent {
  const real = evidence.filter((each) => !isRepetition(each));
  const counting = real.every(isTalk) ? real : real.filter((each) => !isTalk(each));
  const levels = counting.map(({ lead }) => LEVELS.indexOf(lead.peak?.level ?? 'low') - LEVELS.indexOf('moderate'));
  const sizes = counting.map(({ kind, lead, independent }) => [
    kind,
    kind === 'official' ? (lead.peak?.value ?? independent) : independent,
  ]);
  return { ...Object.fromEntries(sizes), level: Math.max(0, ...levels) };
}

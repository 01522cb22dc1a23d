// Turns the city's signals into situations, each with its title, summary and rank.

import { describeCourse } from '../statistics/course.ts';
import { LEVELS } from '../statistics/level.ts';
import { addDays, earlier } from '../statistics/series.ts';
import { counted } from '../tables/wording.ts';
import type { Draft, Extent } from './draft.ts';
import { type Evidence, evidenceOf, isCurrent } from './evidence.ts';
import { type Group, groupSignals } from './group.ts';
import { byImportance } from './importance.ts';
import { isRepetition, rankLocal } from './rank.ts';
import { currentUntil, isTalk, lengthOf, type Signal, spanOf } from './signal.ts';
import type { Subjects } from './subjects.ts';
import { amountOf, boroughInWords, duration, joinWithAnd, readingInWords, sentence, timesUsual } from './wording.ts';

const NOUNS = {
  personal: ['report'],
  complaints: ['complaint'],
  official: ['case'],
  discussion: ['post or article', 'posts and articles'],
  watchlist: ['watchlist mention'],
} as const;

export function localSituations(signals: readonly Signal[], subjects: Subjects, today: string): Draft[] {
  return groupSignals(signals, subjects).map((group) => draftOf(group, subjects, today));
}

function draftOf(group: Group, subjects: Subjects, today: string): Draft {
  const { subject, borough, cluster, first_day, last_day, signals } = group;
  const current_until = earlier(signals.map(currentUntil).sort().at(-1) ?? last_day, group.over_by);
  const isOpen = current_until >= today;
  const all = evidenceOf(group, isOpen ? today : '9999');
  const evidence = all.filter(({ lead }) => !isOpen || isCurrent(lead, today));
  const main = evidence.find(({ kind, lead }) => kind === 'official' && lead.is_whole) ?? evidence[0];
  const now =
    (isOpen ? main?.lead.latest : main?.lead.peak && { ...main.lead.peak, trend: null, doubling_days: null }) ?? null;
  const seasonal =
    signals.some(({ type }) => type === 'wave') &&
    !signals.some(({ type, is_whole, borough }) => type !== 'wave' && is_whole && borough === null);
  const leads = all.map(({ lead }) => lead.series);
  return {
    ...{
      scope: 'local',
      subject,
      borough,
      cluster,
      country: null,
      region: null,
      first_day,
      last_day,
      current_until,
      seasonal,
    },
    title: titleOf(group, subjects.nameOf(subject), seasonal),
    summary: summaryOf(evidence, isOpen),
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

function titleOf({ signals, borough, cluster }: Group, name: string, seasonal: boolean): string {
  const place = cluster?.neighborhoods[0];
  const where = place ? `around ${place}` : `in ${borough ? boroughInWords(borough) : 'the city'}`;
  if (signals.every(isTalk)) return `${name}: more talk and news ${where}`;
  const isWidespread = !place && !borough && signals.some((signal) => !signal.is_single && !isTalk(signal));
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

function summaryOf(evidence: Evidence[], isOpen: boolean): string {
  const official = evidence.find(({ kind, lead }) => kind === 'official' && !lead.cluster);
  const others = evidence.filter((each) => each !== official);
  const [talk, illness] = [others.filter(isTalk), others.filter((each) => !isTalk(each))];
  const records = illness.length > 0 ? illness : talk;
  const parts = [
    official && officialText(official, isOpen),
    records.length > 0 && recordsText(records, isOpen && !official?.lead.is_whole),
  ];
  return (official?.lead.is_whole ? parts : parts.reverse()).flatMap((part) => (part ? sentence(part) : [])).join(' ');
}

function officialText({ lead, observed, expected, last_day, isAlert }: Evidence, isOpen: boolean): string {
  const { peak, latest } = lead;
  const reading = isOpen ? latest : peak;
  if (!reading) return lead.name;
  const name = lead.name.replace(/ \(%\)$/, '');
  if (!isOpen)
    return [
      `${name} peaked at ${readingInWords(lead, reading)}${lead.step_days > 14 ? '' : ` ${reading.day.slice(0, 4)}`}`,
      reading.level?.replace('_', ' '),
    ]
      .filter(Boolean)
      .join(', ');
  const times = isAlert && last_day >= addDays(reading.day, -3) ? timesUsual(observed, expected) : '';
  const wasHigher = peak && peak.value > 1.25 * reading.value && `down from ${amountOf(lead, peak.value)}`;
  return [`${name}: ${readingInWords(lead, reading)}`, times, wasHigher, describeCourse(reading)]
    .filter(Boolean)
    .join(', ');
}

function recordsText(evidence: Evidence[], withTrend: boolean): string {
  const amounts = evidence.map((each) => {
    const [one, many] = NOUNS[each.kind];
    const from = isRepetition(each) || (each.lead.is_single && each.independent < each.observed);
    return (
      counted(each.observed, one, many) +
      (from ? ` from ${counted(each.independent, 'author or story', 'authors or stories')}` : '')
    );
  });
  const sum = (pick: (each: Evidence) => number | null): number =>
    evidence.reduce((total, each) => total + (pick(each) ?? 0), 0);
  const isSingle = evidence.some(({ lead }) => lead.is_single);
  const times = isSingle
    ? 'unconfirmed'
    : timesUsual(
        sum((each) => (isRepetition(each) ? each.independent : each.observed)),
        sum(({ expected }) => expected),
      );
  const trend = withTrend && evidence[0]?.lead.latest?.trend;
  return [`${joinWithAnd(amounts)} in ${duration(lengthOf(spanOf(evidence)))}`, times, trend]
    .filter(Boolean)
    .join(', ');
}

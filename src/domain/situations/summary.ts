// A local situation's figures, in a sentence or two.

import { describeCourse } from '../statistics/course.ts';
import { addDays } from '../statistics/series.ts';
import { counted } from '../tables/wording.ts';
import type { Evidence } from './evidence.ts';
import { hasTrend, isRepetition } from './rank.ts';
import { isTalk, lengthOf, spanOf } from './signals/signal.ts';
import { amountOf, duration, joinWithAnd, readingInWords, sentence, timesUsual } from './wording.ts';

const NOUNS = {
  personal: ['report'],
  complaints: ['complaint'],
  official: ['case'],
  discussion: ['post or article', 'posts and articles'],
  watchlist: ['watchlist mention'],
} as const;

export function summaryOf(evidence: Evidence[], isOpen: boolean): string {
  const official = evidence.find(({ kind, lead }) => kind === 'official' && !lead.cluster);
  const others = evidence.filter((each) => each !== official);
  const [talk, illness] = [others.filter(isTalk), others.filter((each) => !isTalk(each))];
  const records = illness.length > 0 ? illness : talk;
  const parts = [
    official && officialText(official, isOpen),
    records.length > 0 && recordsText(records, isOpen && !official?.lead.is_whole),
  ];
  const size = (some: Evidence[]): number => some.reduce((sum, { independent }) => sum + independent, 0);
  // A few reports would understate what everyone is talking about.
  if (!official && illness.length > 0 && size(talk) >= Math.max(30, 10 * size(illness)))
    parts[0] = recordsText(talk, false);
  return (official?.lead.is_whole ? parts : parts.reverse()).flatMap((part) => (part ? sentence(part) : [])).join(' ');
}

function officialText({ lead, expected, last_day, isAlert }: Evidence, isOpen: boolean): string {
  const { peak, latest } = lead;
  const name = lead.name.replace(/ \(%\)$/, '');
  if (!peak || !latest) return name;
  if (!isOpen) {
    const reading = readingInWords(lead, peak) + (lead.step_days > 14 ? '' : ` ${peak.day.slice(0, 4)}`);
    const level = peak.level ? `, ${peak.level.replace('_', ' ')}` : '';
    return peak.day < latest.day
      ? `${name} peaked at ${reading}${level}`
      : `${name}: ${reading}${level}, and no count has come since`;
  }
  const times =
    isAlert && last_day >= addDays(latest.day, -3) && timesUsual(latest.value, expected === 0 ? 0 : latest.expected);
  const wasHigher = peak.value > 1.25 * latest.value && `down from ${amountOf(lead, peak.value)}`;
  const text = [`${name}: ${readingInWords(lead, latest)}`, times, wasHigher, describeCourse(latest)]
    .filter(Boolean)
    .join(', ');
  return latest.partial === undefined
    ? text
    : `${text}. A later count of ${amountOf(lead, latest.partial)} looks incomplete`;
}

function recordsText(evidence: Evidence[], withTrend: boolean): string {
  const amounts = evidence.map((each) => {
    const [one, many] = NOUNS[each.kind];
    const from = isRepetition(each) || (each.lead.is_single && each.independent < each.observed);
    return (
      counted(each.observed, one, many) +
      (from
        ? ` (${each.independent === 1 ? 'all from one author or story' : `from ${each.independent} authors or stories`})`
        : '')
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
  const trend = withTrend && evidence[0] && hasTrend(evidence[0]) && evidence[0].lead.latest?.trend;
  const days = lengthOf(spanOf(evidence)) + Math.max(...evidence.map(({ lead }) => lead.step_days)) - 1;
  return [`${joinWithAnd(amounts)} in ${duration(days)}`, times, trend].filter(Boolean).join(', ');
}

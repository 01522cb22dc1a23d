import { divisionOf } from '../../domain/city/divisions.ts';
import { checkBreakdown } from '../../domain/statistics/breakdowns.ts';
import type { OfficialSeries } from './counts.ts';

const TOTAL = /^(total|overall|all|all ages|citywide)$/i;
const RATE = /percent|%|rate|proportion|share|\bper\b|average|mean|median/i;

/**
 * Compares each breakdown, such as "RSV cases by borough", with its total, "RSV cases". Returns the series without what
 * is implausible, and a warning for each breakdown that lost anything. The records themselves stay.
 */
export function withoutImplausible(all: OfficialSeries[]): { series: OfficialSeries[]; warnings: string[] } {
  const keyOf = ({ source, unit }: OfficialSeries, metric: string): string =>
    JSON.stringify([source, unit, metric.toLowerCase()]);
  const totals = new Map<string, OfficialSeries>();
  const breakdowns = new Map<string, OfficialSeries[]>();
  for (const series of all) {
    const key = keyOf(series, series.metric);
    if (TOTAL.test(series.submetric ?? 'total') && divisionOf(series) === null) totals.set(key, series);
    else breakdowns.set(key, [...(breakdowns.get(key) ?? []), series]);
  }

  const replaced = new Map<OfficialSeries, OfficialSeries[]>();
  const warnings: string[] = [];
  for (const [key, parts] of breakdowns) {
    const [first] = parts;
    const total = first && (totals.get(key) ?? totals.get(keyOf(first, first.metric.replace(/ by .*/i, ''))));
    if (!total) continue;
    const isRate = RATE.test(`${total.metric} ${total.unit}`) || !Object.values(total.days).every(Number.isInteger);
    const found = checkBreakdown(
      total.days,
      parts.map(({ days }) => days),
      isRate ? 'rate' : 'count',
    );
    if (!found) continue;
    const wrong = new Set(found.days);
    for (const part of parts) {
      const kept = found.systematic ? [] : Object.entries(part.days).filter(([day]) => !wrong.has(day));
      replaced.set(part, kept.length > 0 ? [{ ...part, days: Object.fromEntries(kept) }] : []);
    }
    const { day, parts: sum, total: published } = found.worst;
    const periods = wrong.size === 1 ? '1 period' : `${wrong.size} periods`;
    warnings.push(
      `"${first.metric}" is left out of alerts and charts${found.systematic ? '' : ` for ${periods}`}, because it is far above its own total` +
        `${found.systematic ? ` in ${periods}` : ''}. On ${day} its parts ${isRate ? 'are all at least' : 'add up to'} ` +
        `${sum.toLocaleString('en-US')}, and the total of "${total.metric}" is ${published.toLocaleString('en-US')}. Tell the publisher.`,
    );
  }
  return { series: all.flatMap((series) => replaced.get(series) ?? [series]), warnings };
}

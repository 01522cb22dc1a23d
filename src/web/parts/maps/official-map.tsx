import { city, wordFor } from '../../city.ts';
import { capitalize, formatDays, formatNumber, plural } from '../../format.ts';
import { currentQuery } from '../../location.ts';
import { Toggle } from '../filters.tsx';
import type { Area, AreaStyle } from './city-map.tsx';
import { shadeOf } from './map-legend.tsx';
import type { AreaMeasure } from './map-types.ts';
import type { MapView } from './map-view.ts';

type Row = AreaMeasure['areas'][number];

/** "Influenza cases by borough (Number)" gives "Influenza cases by borough". */
export function measureName({ label, level }: AreaMeasure): string {
  const [, name = label, unit = ''] = /^(.*?)( \([^()]*\))?$/.exec(label) ?? [];
  const by =
    /[ _-]by[ _-](boro|zip)/i.test(name) || name.includes(` by ${wordFor(level)}`) ? '' : `, by ${wordFor(level)}`;
  return `${capitalize(name)}${by}${/^ \((number|count)\)$/i.test(unit) ? '' : unit}`;
}

function stepsText(count: number, { step }: AreaMeasure): string {
  return plural(count, step === 'irregular' ? 'date' : step);
}

function summary(measure: AreaMeasure, perResident: boolean): string {
  const { total, steps, first_day, last_day, areas, level } = measure;
  const period = `${stepsText(steps, measure)}, ${formatDays(first_day, last_day)}`;
  const where = plural(areas.length, level === 'zip' ? `${wordFor(level).replace(' code', '')} area` : wordFor(level));
  const incomplete = areas.filter((area) => area.missing_steps > 0).length;
  return [
    total === null ? `The mean over ${period}.` : `${formatNumber(total)} in ${where} over ${period}.`,
    incomplete > 0 ? `Values are missing in ${plural(incomplete, 'area')}.` : '',
    perResident ? 'Rates use estimated populations, of all ages.' : '',
  ].join(' ');
}

/** The map of one official measure. A map of districts always shows them all, since one alone says nothing. */
export function officialView(measure: AreaMeasure, borough: string | undefined): MapView {
  const { level, is_rate, first_day, last_day } = measure;
  const zoom = level === 'zip' ? borough : undefined;
  const hasRates = !is_rate && measure.areas.some(({ population }) => population);
  const perResident = hasRates && currentQuery().measure !== 'count';
  const percent = is_rate && /\((percent|%)\)$/i.test(measure.label) ? '%' : '';
  const shown = (row: Row): number => (perResident ? row.per_100000 : row.value) ?? 0;
  const ranked = measure.areas.toSorted((one, other) => shown(other) - shown(one));
  const highest = Math.max(...ranked.map(shown));
  const styleArea = ({ name }: Area): AreaStyle => {
    const row = ranked.find((each) => each.name === name);
    if (!row) return { shade: 'none', title: `${name}: no data` };
    const facts = [
      `${formatNumber(row.value)}${percent}`,
      row.per_100000 !== null && `${formatNumber(row.per_100000)} per 100,000`,
      row.missing_steps > 0 && `${stepsText(row.missing_steps, measure)} missing`,
    ];
    const place = row.neighborhood ? `${name}, ${row.neighborhood}` : name;
    // On a linear scale, one small ZIP area with a high value would wash out the others.
    const share = level === 'zip' ? Math.sqrt(shown(row) / highest) : shown(row) / highest;
    return { shade: shadeOf(share), title: `${place}: ${facts.filter(Boolean).join('; ')}` };
  };
  const topAreas = ranked
    .filter((row) => row.borough === (zoom ?? row.borough))
    .slice(0, 8)
    .map((row) => ({ name: row.name, note: row.neighborhood ?? undefined, count: shown(row) }));
  const scale = `${formatNumber(highest)}${percent}${perResident ? ' per 100,000 people' : ''}`;
  return {
    controls: hasRates && <Toggle name="measure" options={{ rate: 'Per 100,000', count: 'Count' }} />,
    rows: ranked.map((row) => ({ measure: measure.label, first_day, last_day, ...row })),
    map: { label: measureName(measure), level, borough: zoom, styleArea },
    legend: {
      highest: highest > 0 ? scale : undefined,
      gaps: level === 'zip' || ranked.length < city().divisions.length,
    },
    topAreas,
    note: summary(measure, perResident),
  };
}

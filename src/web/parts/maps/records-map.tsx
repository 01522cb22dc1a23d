import { hasDistricts, wordFor } from '../../city.ts';
import { capitalize, formatNumber, formatPercent, plural } from '../../format.ts';
import { buildUrl, currentQuery, type Query } from '../../location.ts';
import type { Places } from '../../types.ts';
import { Toggle } from '../filters.tsx';
import type { Area, AreaStyle } from './city-map.tsx';
import { shadeOf } from './map-legend.tsx';
import type { MapView } from './map-view.ts';

/** A park or an airport has a handful of residents, and its rate would dominate the colour scale. */
const MIN_RESIDENTS = 1000;

function rate({ count, population }: Places['boroughs'][number]): number | null {
  return population && population >= MIN_RESIDENTS ? (100_000 * count) / population : null;
}

function summary({ total, imported, unplaced, borough_only }: Places): string {
  if (total === 0) return 'No posts or complaints match. Try a longer period.';
  const rough = hasDistricts() ? ` and ${formatPercent(borough_only, total)} have only a ${wordFor('borough')}` : '';
  const placed = `Of ${plural(total, 'record')}, ${formatPercent(unplaced, total)} have no location${rough}.`;
  if (imported === 0) return placed;
  return `${placed} ${imported === total ? 'All' : formatNumber(imported)} are cases from imported tables.`;
}

/** The map of posts, complaints and imported cases. */
export function recordsView(places: Places, filters: Query): MapView {
  const query = currentQuery();
  const order = places.neighborhoods.some(({ count }) => count > 0)
    ? ['neighborhood', 'borough']
    : ['borough', 'neighborhood'];
  const levels = Object.fromEntries(order.map((name) => [name, capitalize(`${wordFor(name)}s`)]));
  const level = hasDistricts() && (query.level ?? order[0]) === 'borough' ? 'borough' : 'neighborhood';
  const hasPopulations = places.boroughs.some(({ population }) => population);
  const asRate = hasPopulations && query.measure === 'rate';
  const rows = (level === 'borough' ? places.boroughs : places.neighborhoods).map((place) => ({
    ...place,
    per_100000: rate(place),
  }));
  const measure = (row?: (typeof rows)[number]): number => (asRate ? row?.per_100000 : row?.count) ?? 0;
  const ranked = rows.filter(measure).sort((one, other) => measure(other) - measure(one));
  const highest = measure(ranked[0]);
  const styleArea = ({ name }: Area): AreaStyle => {
    const row = rows.find((each) => each.name === name);
    const rateText = row?.per_100000 ? `, ${formatNumber(row.per_100000)} per 100,000` : '';
    return {
      shade: shadeOf(Math.sqrt(measure(row) / highest)),
      title: `${name}: ${plural(row?.count ?? 0, 'record')}${rateText}`,
    };
  };
  const topAreas = ranked.slice(0, 8).map((row) => ({
    name: row.name,
    count: measure(row),
    href: buildUrl('/search', { ...filters, [hasDistricts() ? level : 'borough']: row.name }),
  }));
  const controls = (
    <>
      {hasDistricts() && <Toggle name="level" options={levels} />}
      {hasPopulations && <Toggle name="measure" options={{ count: 'Count', rate: 'Per 100,000' }} />}
    </>
  );
  const unit = asRate ? 'per 100,000 people' : 'records';
  return {
    controls,
    rows,
    map: { label: `Records by ${wordFor(level)}`, level, borough: filters.borough?.toString(), styleArea },
    legend: { highest: highest > 0 ? `${formatNumber(highest)} ${unit}` : undefined },
    topAreas,
    note: summary(places),
  };
}

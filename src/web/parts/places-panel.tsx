import type { JSX } from 'preact';
import { useApi } from '../api.ts';
import { formatNumber, formatPercent, plural } from '../format.ts';
import { buildUrl, currentQuery, type Query } from '../location.ts';
import type { Alert, Places } from '../types.ts';
import { type Area, CityMap } from './city-map.tsx';
import { Toggle } from './filters.tsx';
import { Loaded, Panel } from './panel.tsx';
import { Bars } from './table.tsx';

const SHADES = [1, 2, 3, 4, 5];
/** A park or an airport has a handful of residents, and its rate would dominate the colour scale. */
const MIN_RESIDENTS = 1000;

function rate({ count, population }: Places['boroughs'][number]): number | null {
  return population && population >= MIN_RESIDENTS ? (100_000 * count) / population : null;
}

export function PlacesPanel({ filters, alerts }: { filters: Query; alerts: Alert[] }): JSX.Element {
  const query = currentQuery();
  const level = query.level === 'borough' ? 'borough' : 'neighborhood';
  const asRate = query.measure === 'rate';
  const fetched = useApi<Places>(buildUrl('/api/places', { ...filters, in_city: 'true' }));
  const rows = ((level === 'borough' ? fetched.data?.boroughs : fetched.data?.neighborhoods) ?? []).map((place) => ({
    ...place,
    per_100000: rate(place),
  }));
  const measure = (row?: (typeof rows)[number]): number => (asRate ? row?.per_100000 : row?.count) ?? 0;
  const ranked = rows.filter(measure).sort((one, other) => measure(other) - measure(one));
  const highest = measure(ranked[0]);
  const styleArea = ({ name }: Area): { shade: number; title: string } => {
    const row = rows.find((each) => each.name === name);
    const rateText = row?.per_100000 ? `, ${formatNumber(row.per_100000)} per 100,000` : '';
    return {
      shade: highest && Math.ceil(SHADES.length * Math.sqrt(measure(row) / highest)),
      title: `${name}: ${plural(row?.count ?? 0, 'record')}${rateText}`,
    };
  };
  const topAreas = ranked.slice(0, 8).map((row) => ({
    name: row.name,
    count: measure(row),
    href: buildUrl('/search', { ...filters, [level]: row.name }),
  }));
  const controls = (
    <>
      <Toggle name="level" options={{ neighborhood: 'Neighborhoods', borough: 'Boroughs' }} />
      <Toggle name="measure" options={{ count: 'Count', rate: 'Per 100,000' }} />
    </>
  );
  return (
    <Panel title="Map" controls={controls} csv={rows}>
      <Loaded fetched={fetched}>
        {({ total, imported, unplaced, borough_only }) => (
          <div class="places">
            <div>
              <CityMap label={`Records by ${level}`} {...{ level, styleArea, alerts }} borough={query.borough} />
              <ul class="legend">
                {highest > 0 && (
                  <li class="ramp">
                    0
                    {[0, ...SHADES].map((shade) => (
                      <span key={shade} class={`key shade-${shade}`} />
                    ))}
                    {formatNumber(highest)} {asRate ? 'per 100,000 people' : 'records'}
                  </li>
                )}
                {alerts.some((alert) => alert.cluster) && (
                  <li>
                    <span class="key ring" /> Cluster
                  </li>
                )}
              </ul>
            </div>
            <div>
              <Bars items={topAreas} />
              <p class="quiet">
                {total === 0
                  ? 'No posts or complaints match. Try a longer period.'
                  : `Of ${plural(total, 'record')}, ${formatPercent(unplaced, total)} have no location and ${formatPercent(borough_only, total)} have only a borough.`}
                {imported > 0 &&
                  ` ${imported === total ? 'All' : formatNumber(imported)} are cases from imported tables.`}
              </p>
            </div>
          </div>
        )}
      </Loaded>
    </Panel>
  );
}

import type { JSX } from 'preact';
import { useApi } from '../api.ts';
import { counted, figure, share } from '../format.ts';
import { address, currentQuery, type Query } from '../location.ts';
import type { Alert, Places } from '../types.ts';
import { type Area, CityMap } from './city-map.tsx';
import { Toggle } from './filters.tsx';
import { Loaded, Panel } from './panel.tsx';
import { Bars } from './table.tsx';

const SHADES = [1, 2, 3, 4, 5];
/** A park or an airport has a handful of residents, and its rate would drown out all the rest. */
const FEWEST_RESIDENTS = 1000;

function rate({ count, population }: Places['boroughs'][number]): number | null {
  return population && population >= FEWEST_RESIDENTS ? (100_000 * count) / population : null;
}

export function PlacesPanel({ filters, alerts }: { filters: Query; alerts: Alert[] }): JSX.Element {
  const query = currentQuery();
  const level = query.level === 'borough' ? 'borough' : 'neighborhood';
  const asRate = query.measure === 'rate';
  const answer = useApi<Places>(address('/api/places', filters));
  const rows = ((level === 'borough' ? answer.data?.boroughs : answer.data?.neighborhoods) ?? []).map((place) => ({
    ...place,
    per_100000: rate(place),
  }));
  const measure = (row?: (typeof rows)[number]): number => (asRate ? row?.per_100000 : row?.count) ?? 0;
  const ranked = rows.filter(measure).sort((one, other) => measure(other) - measure(one));
  const highest = measure(ranked[0]);
  const paint = ({ name }: Area): { shade: number; title: string } => {
    const row = rows.find((each) => each.name === name);
    const perHead = row?.per_100000 ? `, ${figure(row.per_100000)} per 100,000` : '';
    return {
      shade: highest && Math.ceil(SHADES.length * Math.sqrt(measure(row) / highest)),
      title: `${name}: ${counted(row?.count ?? 0, 'record')}${perHead}`,
    };
  };
  const leaders = ranked.slice(0, 8).map((row) => ({
    name: row.name,
    count: measure(row),
    href: address('/search', { ...filters, [level]: row.name }),
  }));
  const controls = (
    <>
      <Toggle name="level" options={{ neighborhood: 'Neighborhoods', borough: 'Boroughs' }} />
      <Toggle name="measure" options={{ count: 'Count', rate: 'Per 100,000' }} />
    </>
  );
  return (
    <Panel title="Where" controls={controls} csv={rows}>
      <Loaded answer={answer}>
        {({ total, unplaced, borough_only }) => (
          <div class="places">
            <div>
              <CityMap label={`Records by ${level}`} {...{ level, paint, alerts }} borough={query.borough} />
              <ul class="legend">
                {highest > 0 && (
                  <li class="ramp">
                    0
                    {[0, ...SHADES].map((shade) => (
                      <span key={shade} class={`key shade-${shade}`} />
                    ))}
                    {figure(highest)} {asRate ? 'per 100,000 people' : 'records'}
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
              <Bars items={leaders} />
              <p class="quiet">
                {total === 0
                  ? 'No posts or complaints match. Try a longer period.'
                  : `Of ${counted(total, 'record')}, ${share(unplaced, total)} have no place and ${share(borough_only, total)} only a borough.`}
              </p>
            </div>
          </div>
        )}
      </Loaded>
    </Panel>
  );
}

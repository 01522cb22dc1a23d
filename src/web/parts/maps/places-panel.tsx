import type { JSX } from 'preact';
import { useApi } from '../../api.ts';
import { buildUrl, changeQuery, currentQuery, pick, type Query } from '../../location.ts';
import type { Alert, Page, Places } from '../../types.ts';
import { Loaded, Panel } from '../panel.tsx';
import { Bars } from '../table.tsx';
import { CityMap } from './city-map.tsx';
import { MapLegend } from './map-legend.tsx';
import type { AreaMeasure } from './map-types.ts';
import { measureName, officialView } from './official-map.tsx';
import { recordsView } from './records-map.tsx';

const RECORDS = 'records';
/** Fewer records than this show no pattern among the neighbourhoods. */
const FEW_RECORDS = 20;

/** Whether an official measure says more than the records do. Without a subject, it is only one disease among many. */
function saysMore({ level, total }: AreaMeasure, places: Places, hasSubject: boolean, hasCluster: boolean): boolean {
  const located = places.total - places.unplaced - places.borough_only;
  if (located === 0 || (hasSubject && level === 'zip')) return true;
  return !hasCluster && (located < FEW_RECORDS || (hasSubject && (total ?? 0) > located));
}

function Chooser({ options, chosen }: { options: [string, string][]; chosen: string }): JSX.Element {
  if (options.length === 1) return <p class="map-choice">{options[0]?.[1]}</p>;
  return (
    <select
      class="map-choice"
      aria-label="Shown on the map"
      value={chosen}
      onChange={(event) => changeQuery({ map: event.currentTarget.value })}
    >
      {options.map(([id, name]) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
}

/** The map of records or of an official measure. Renders nothing if there is neither. */
export function PlacesPanel({ filters, alerts }: { filters: Query; alerts: Alert[] }): JSX.Element | null {
  const places = useApi<Places>(buildUrl('/api/places', { ...filters, in_city: 'true' }));
  const official = useApi<Page<AreaMeasure>>(
    buildUrl('/api/places/official', pick(filters, ['since', 'until', 'disease'])),
  );
  if (!places.data || !official.data)
    return <Loaded<unknown> fetched={places.data ? official : places}>{() => null}</Loaded>;

  const measures = official.data.items;
  const [best] = measures;
  const hasCluster = alerts.some((alert) => alert.cluster);
  const hasRecords = places.data.total > places.data.unplaced;
  if (!best && !hasRecords && !hasCluster) return null;

  const options = measures.map((each): [string, string] => [each.id, measureName(each)]);
  if (hasRecords) options.push([RECORDS, 'Posts, complaints and imported cases']);
  const usual = best && saysMore(best, places.data, Boolean(filters.disease), hasCluster) ? best.id : RECORDS;
  const chosen = options.find(([id]) => id === currentQuery().map)?.[0] ?? usual;
  const measure = measures.find(({ id }) => id === chosen);
  const borough = filters.borough?.toString();
  const view = measure ? officialView(measure, borough) : recordsView(places.data, filters);
  return (
    <Panel title="Map" controls={view.controls} csv={view.rows}>
      {best && <Chooser options={options} chosen={chosen} />}
      <Loaded<unknown> fetched={measure ? official : places}>
        {() => (
          <div class="places">
            <div>
              <CityMap {...view.map} alerts={alerts} />
              <MapLegend {...view.legend} alerts={alerts} />
            </div>
            <div>
              <Bars items={view.topAreas} />
              <p class="quiet">{view.note}</p>
            </div>
          </div>
        )}
      </Loaded>
    </Panel>
  );
}

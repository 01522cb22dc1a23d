import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { shortName } from '../../domain/statistics/series-names.ts';
import { isTotalLabel } from '../../domain/tables/columns/total-labels.ts';
import { type FetchState, useApi, useLive } from '../api.ts';
import { city } from '../city.ts';
import { capitalize, formatDays, KINDS, kindName } from '../format.ts';
import { buildUrl, currentQuery, type Query } from '../location.ts';
import { AlertsPanel, useAlerts } from '../parts/alerts-panel.tsx';
import { SeriesPanel } from '../parts/charts/series-panel.tsx';
import { Choice, PeriodFilter, periodOf } from '../parts/filters.tsx';
import { PlacesPanel } from '../parts/maps/places-panel.tsx';
import { Paged } from '../parts/paged.tsx';
import { Heading, Loaded, NoRecords, Panel } from '../parts/panel.tsx';
import { recordList } from '../parts/records.tsx';
import { Bars } from '../parts/table.tsx';
import type { Breakdown, Page, Series } from '../types.ts';

const MAX_SERIES = 100;
const SIDE_BY_SIDE = ['personal', 'complaints', 'official', 'discussion'] as const;
const FACETS = ['symptoms', 'severity', 'sentiment', 'source'] as const;

/** A series such as "Citywide, all ages" comes before its parts. */
function totalsIn({ label }: Series): number {
  return label.split(/[,:] /).filter((part) => isTotalLabel(part) || city().names.includes(part)).length;
}

function Charts({ items }: { items: Series[] }): JSX.Element {
  const query = currentQuery();
  const [all, setAll] = useState(false);
  const order = KINDS;
  const rank = ({ id, kind, points }: Series): number =>
    id === query.series ? -1 : order.indexOf(kind) + (points.some((point) => point.count) ? 0 : order.length);
  const [main, ...others] = items.toSorted(
    (one, other) => rank(one) - rank(other) || totalsIn(other) - totalsIn(one) || one.label.length - other.label.length,
  );
  const titleOf = ({ kind, label }: Series): string =>
    kind === 'official' ? shortName(label) : kind === 'watchlist' ? label : kindName(kind);
  // Official counts have a series per age group and measure. Show one series of each kind, and the rest on request.
  const firstOfEachKind = others.filter(
    (series, index) => others.findIndex(({ kind }) => kind === series.kind) === index,
  );
  const hiddenCount = others.length - firstOfEachKind.length;
  const absent = SIDE_BY_SIDE.filter((kind) => !items.some((series) => series.kind === kind));
  return (
    <div class="stack">
      {main && <SeriesPanel series={main} title={titleOf(main)} height={260} />}
      {others.length > 0 && (
        <div class="tiles charts">
          {(all ? others : firstOfEachKind).map((series) => (
            <SeriesPanel
              key={series.id}
              series={series}
              title={titleOf(series)}
              height={150}
              controls={
                <a href={buildUrl('/disease', { ...query, series: series.id })}>
                  <small>Enlarge</small>
                </a>
              }
            />
          ))}
        </div>
      )}
      {hiddenCount > 0 && (
        <button type="button" class="plain" aria-expanded={all} onClick={() => setAll(!all)}>
          {all ? 'Show fewer series' : `Show ${hiddenCount} more series`}
        </button>
      )}
      {absent.length > 0 && (
        <p class="quiet">
          No series for this subject and area: {absent.map((kind) => kindName(kind).toLowerCase()).join(', ')}.
        </p>
      )}
    </div>
  );
}

function Breakdowns({ fetched, filters }: { fetched: FetchState<Breakdown>; filters: Query }): JSX.Element {
  return (
    <Loaded fetched={fetched}>
      {(breakdown) =>
        breakdown.total > 0 && (
          <div class="tiles">
            {FACETS.filter((facet) => breakdown[facet].length > 0).map((facet) => (
              <Panel key={facet} title={capitalize(facet)} csv={breakdown[facet]}>
                <Bars
                  total={breakdown.total}
                  items={breakdown[facet].slice(0, 6).map(({ name, count }) => ({
                    name: capitalize(name),
                    count,
                    href:
                      facet === 'symptoms'
                        ? undefined
                        : buildUrl('/search', { ...filters, in_city: 'true', [facet]: name }),
                  }))}
                />
              </Panel>
            ))}
          </div>
        )
      }
    </Loaded>
  );
}

function Subject({ disease }: { disease: string }): JSX.Element {
  const { meta } = useLive();
  const { borough } = currentQuery();
  const period = periodOf(meta);
  const filters = { ...period, disease, borough };
  const series = useApi<Page<Series>>(buildUrl('/api/series', { ...filters, limit: MAX_SERIES }));
  const alerts = useAlerts(filters);
  const breakdown = useApi<Breakdown>(buildUrl('/api/breakdown', { ...filters, in_city: 'true' }));
  const hasRecords = Boolean(breakdown.data?.total);
  return (
    <>
      <Heading
        title={capitalize(disease)}
        note={`${borough ?? meta.city.name}, ${formatDays(period.since, period.until)}`}
      >
        <div class="filters">
          <Choice name="disease" value={disease} options={[...meta.subjects, ...meta.syndromes, ...meta.diseases]} />
          <Choice name="borough" any="All" options={meta.city.divisions} />
          <PeriodFilter {...period} />
          <a href={buildUrl('/search', { ...period, disease, scope: 'elsewhere' })}>Records about other places</a>
        </div>
      </Heading>
      <Loaded fetched={series}>{({ items }) => <Charts items={items} />}</Loaded>
      <Breakdowns fetched={breakdown} filters={filters} />
      <div class="columns subject">
        <div class={hasRecords ? 'stack' : 'unstacked'}>
          <AlertsPanel fetched={alerts} until={period.until} />
          <PlacesPanel filters={filters} alerts={alerts.data?.items ?? []} />
        </div>
        {hasRecords && (
          <Paged
            title="Records"
            path="/api/records"
            query={{ ...filters, in_city: 'true' }}
            limit={8}
            empty="No post or complaint mentions this subject in this period. Try a longer period."
          >
            {recordList}
          </Paged>
        )}
      </div>
    </>
  );
}

export function DiseaseView(): JSX.Element {
  const { meta } = useLive();
  const disease = currentQuery().disease ?? meta.subjects[0] ?? meta.diseases[0];
  if (meta.period && disease) return <Subject disease={disease} />;
  return (
    <>
      <Heading title="Disease" />
      <NoRecords />
    </>
  );
}

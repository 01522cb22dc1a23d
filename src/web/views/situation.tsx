import type { JSX } from 'preact';
import { shortName } from '../../domain/statistics/series-names.ts';
import { useApi, useLive } from '../api.ts';
import { chosenDay } from '../as-of.ts';
import { divisionOf } from '../city.ts';
import { capitalize, formatDays, kindName } from '../format.ts';
import { buildUrl } from '../location.ts';
import { SeriesPanel } from '../parts/charts/series-panel.tsx';
import { CityMap } from '../parts/maps/city-map.tsx';
import { PlacesPanel } from '../parts/maps/places-panel.tsx';
import { Paged } from '../parts/paged.tsx';
import { Heading, Loaded, Panel } from '../parts/panel.tsx';
import { type ListedRecord, recordList } from '../parts/records.tsx';
import { CourseTags } from '../parts/situations/situation-list.tsx';
import { SituationResponse } from '../parts/situations/situation-response.tsx';
import { SituationsOnMap } from '../parts/situations/world-panel.tsx';
import { Bars } from '../parts/table.tsx';
import type { Page, Series, SituationDetail } from '../types.ts';

interface Props {
  situation: SituationDetail;
  date?: string;
}

function titleOf(series: Series): string {
  const { id, kind, label, subject } = series;
  if (kind === 'official' || id.endsWith('/area')) return shortName(label);
  return `${kindName(kind)}: ${subject}, ${divisionOf(series) ?? 'citywide'}`;
}

function Curves({ situation: { id, first_day, last_day }, date }: Props): JSX.Element {
  const fetched = useApi<{ items: Series[] }>(buildUrl(`/api/situations/${id}/curves`, { date }));
  return (
    <Loaded fetched={fetched}>
      {({ items }) =>
        items.map((series, index) => (
          <SeriesPanel
            key={series.id}
            series={series}
            title={titleOf(series)}
            height={index === 0 ? 230 : 140}
            span={[first_day, last_day]}
          />
        ))
      }
    </Loaded>
  );
}

function Area({ situation, date }: Props): JSX.Element | null {
  const { scope, cluster, subject, first_day, last_day } = situation;
  const borough = divisionOf(situation);
  if (scope === 'elsewhere') {
    return (
      <Panel title="Area">
        <SituationsOnMap situations={[situation]} date={date} />
      </Panel>
    );
  }
  if (!cluster)
    return <PlacesPanel filters={{ disease: subject, borough, since: first_day, until: last_day }} alerts={[]} />;
  return (
    <Panel title="Area">
      <CityMap
        label={cluster.neighborhoods.join(', ')}
        level="neighborhood"
        focus={cluster}
        styleArea={({ name }) => ({ shade: cluster.neighborhoods.includes(name) ? 2 : 0, title: name })}
        alerts={[situation]}
      />
    </Panel>
  );
}

function Timeline({ situation: { timeline, alert_ids, subject, first_day, last_day }, date }: Props): JSX.Element {
  return (
    <Panel title="Timeline">
      <ol class="timeline">
        {timeline.map(({ day, text, alert_id }, index) => (
          <li key={index}>
            <time dateTime={day}>{formatDays(day)}</time>
            {alert_id === null || date ? <span>{text}</span> : <a href={`/alerts/${alert_id}`}>{text}</a>}
          </li>
        ))}
      </ol>
      {alert_ids.length > timeline.length && (
        <a href={buildUrl('/alerts', { disease: subject, since: first_day, until: last_day })}>
          It has {alert_ids.length} alerts in all
        </a>
      )}
    </Panel>
  );
}

function News({ situation, date }: Props): JSX.Element {
  const fetched = useApi<Page<ListedRecord>>(
    buildUrl(`/api/situations/${situation.id}/records`, { date, only: 'news', limit: 3 }),
  );
  return (
    <Loaded fetched={fetched}>
      {({ items }) => items.length > 0 && <Panel title="In the news">{recordList(items)}</Panel>}
    </Loaded>
  );
}

function Content(props: Props): JSX.Element {
  const { situation, date } = props;
  const { id, title, summary, state, scope, first_day, last_day, reasons, breakdowns } = situation;
  const isLocal = scope === 'local';
  return (
    <>
      <Heading
        title={title}
        note={`${formatDays(first_day, last_day)}${date ? `, as of ${formatDays(date)} and without later data` : ''}`}
      >
        <p class="byline">
          <CourseTags {...situation} />
          <span role="status" class={state === 'open' ? 'tag alarm' : 'tag'}>
            {capitalize(state)}
          </span>
        </p>
      </Heading>
      <p class="summary">{state === 'withdrawn' ? 'The records no longer support this situation.' : summary}</p>
      {reasons.length > 0 && <p class="quiet">Ranked by: {reasons.join('; ')}.</p>}
      <div class="columns aside">
        <div class="stack">
          <Curves {...props} />
          {isLocal && !situation.cluster && <Area {...props} />}
          <Paged
            title={isLocal ? 'Line list' : 'Headlines'}
            note={isLocal ? 'the most telling first' : 'newest first'}
            path={`/api/situations/${id}/records`}
            query={{ date }}
            csv={buildUrl(`/api/situations/${id}/line-list`, { date })}
            limit={8}
            empty="Its records are no longer stored."
          >
            {recordList}
          </Paged>
        </div>
        <div class="stack">
          <SituationResponse situation={situation} isPast={date !== undefined} />
          {(!isLocal || situation.cluster) && <Area {...props} />}
          <Timeline {...props} />
          {breakdowns.map(({ title: name, parts }) => (
            <Panel key={name} title={capitalize(name)} csv={parts}>
              <Bars items={parts.map((part) => ({ name: part.name, count: part.value }))} />
            </Panel>
          ))}
          {isLocal && <News {...props} />}
        </div>
      </div>
    </>
  );
}

export function SituationView({ id }: { id: string }): JSX.Element {
  const date = chosenDay(useLive().meta);
  const fetched = useApi<SituationDetail>(buildUrl(`/api/situations/${id}`, { date }));
  return <Loaded fetched={fetched}>{(situation) => <Content situation={situation} date={date} />}</Loaded>;
}

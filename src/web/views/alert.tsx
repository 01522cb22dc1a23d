import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { shortName } from '../../domain/statistics/series-names.ts';
import { request, useAction, useApi, useRole } from '../api.ts';
import { divisionOf } from '../city.ts';
import { addDays, capitalize, formatDays, formatNumber, formatTime, kindName } from '../format.ts';
import { buildUrl } from '../location.ts';
import { areaOf } from '../parts/alerts-panel.tsx';
import { SeriesPanel } from '../parts/charts/series-panel.tsx';
import { type Area, CityMap } from '../parts/maps/city-map.tsx';
import { Paged } from '../parts/paged.tsx';
import { Empty, ErrorMessage, Figures, Heading, Loaded, Panel } from '../parts/panel.tsx';
import { recordList } from '../parts/records.tsx';
import type { Alert, Page, Series } from '../types.ts';

function Acknowledgement({ alert }: { alert: Alert }): JSX.Element {
  const mayRespond = useRole('analyst');
  const [note, setNote] = useState('');
  const { run, busy, error } = useAction();
  const submit = (event: Event): void => {
    event.preventDefault();
    run(() =>
      request(`/api/alerts/${alert.id}/acknowledge`, 'POST', { note: note.trim() || undefined }).then(() =>
        setNote(''),
      ),
    );
  };
  return (
    <Panel title="Response">
      <p role="status" class="quiet">
        Raised {formatTime(alert.raised_at)}.{' '}
        {alert.state === 'withdrawn' && ' Withdrawn: the records no longer support it.'}
      </p>
      {alert.notes.map(({ at, by, note: text }) => (
        <blockquote key={at} class="text">
          <small class="under">
            Acknowledged{by && ` by ${by}`}, {formatTime(at)}
          </small>
          {text}
        </blockquote>
      ))}
      {mayRespond && alert.state !== 'withdrawn' && (
        <form class="stack" onSubmit={submit} aria-busy={busy}>
          <label>
            <span>Note</span>
            <textarea rows={2} maxLength={2000} value={note} onInput={(event) => setNote(event.currentTarget.value)} />
          </label>
          <ErrorMessage message={error} />
          <div class="buttons">
            <button type="submit" class="primary">
              {alert.state === 'open' ? 'Acknowledge' : 'Add note'}
            </button>
          </div>
        </form>
      )}
    </Panel>
  );
}

function clusterCaption({ observed }: Alert): string {
  return `The chart shows citywide counts. The cluster consists only of the ${formatNumber(observed)} records in its area on the shaded days.`;
}

function History({ alert }: { alert: Alert }): JSX.Element {
  const period = { since: addDays(alert.first_day, -56), until: addDays(alert.last_day, 14) };
  const fetched = useApi<Page<Series>>(buildUrl('/api/series', { id: alert.series, ...period }));
  return (
    <Loaded fetched={fetched}>
      {({ items: [series] }) =>
        series ? (
          <SeriesPanel
            series={series}
            title={
              series.kind === 'official'
                ? shortName(series.label)
                : `${series.label}, ${divisionOf(series) ?? 'citywide'}`
            }
            caption={alert.cluster ? clusterCaption(alert) : undefined}
            height={230}
            span={[alert.first_day, alert.last_day]}
          />
        ) : (
          <Empty>The series for this alert is no longer stored.</Empty>
        )
      }
    </Loaded>
  );
}

function AreaPanel({ alert }: { alert: Alert }): JSX.Element {
  const { cluster, borough } = alert;
  const division = divisionOf(alert);
  const styleArea = (area: Area): { shade: number; title: string } => ({
    shade: (
      cluster
        ? cluster.neighborhoods.includes(area.name)
        : !division || division === (borough ? area.borough : area.name)
    )
      ? 3
      : 0,
    title: area.name,
  });
  const radiusText =
    cluster && (cluster.radius_km > 0 ? `, within ${formatNumber(cluster.radius_km)} km` : ', at a single location');
  return (
    <Panel title="Area">
      <CityMap
        label={areaOf(alert)}
        level="neighborhood"
        borough={cluster && borough}
        styleArea={styleArea}
        alerts={[alert]}
      />
      <p>
        {cluster?.neighborhoods.join(', ') || areaOf(alert)}
        {radiusText}
      </p>
    </Panel>
  );
}

function Settings({ alert }: { alert: Alert }): JSX.Element {
  const rows = Object.entries({ method: alert.method, ...alert.settings, series: alert.series }).map(
    ([name, value]) => ({
      name,
      value: typeof value === 'string' ? value : JSON.stringify(value),
    }),
  );
  return (
    <Panel title="Detection settings" csv={rows}>
      <dl class="settings">
        {rows.map(({ name, value }) => (
          <div key={name}>
            <dt>{capitalize(name)}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </Panel>
  );
}

function Evidence({ alert }: { alert: Alert }): JSX.Element {
  const { observed, expected, threshold, cluster } = alert;
  const figures = {
    Observed: observed,
    ...(expected !== null && { Expected: expected }),
    ...(threshold !== null && { Threshold: threshold }),
    ...(cluster && { 'Expected by chance once in': `${formatNumber(cluster.recurrence_days)} days` }),
  };
  return (
    <>
      <Heading title={alert.title} note={alert.summary}>
        <p class="byline">
          <span class={alert.state === 'open' ? 'tag alarm' : 'tag'}>{capitalize(alert.state)}</span>
          <a href={buildUrl('/disease', { disease: alert.subject, borough: divisionOf(alert) })}>
            All data on {alert.subject}
          </a>
        </p>
      </Heading>
      <div class="columns aside">
        <div class="stack">
          <Panel title="Evidence" note={`${kindName(alert.kind)}, ${formatDays(alert.first_day, alert.last_day)}`}>
            <Figures values={figures} />
          </Panel>
          <History alert={alert} />
          <Paged
            title="Supporting records"
            path={`/api/alerts/${alert.id}/records`}
            limit={10}
            empty={
              alert.kind === 'official'
                ? 'This alert is based on official counts, not on posts.'
                : 'The records for this alert are no longer stored.'
            }
          >
            {recordList}
          </Paged>
        </div>
        <div class="stack">
          <Acknowledgement alert={alert} />
          <AreaPanel alert={alert} />
          <Settings alert={alert} />
        </div>
      </div>
    </>
  );
}

export function AlertView({ id }: { id: string }): JSX.Element {
  const fetched = useApi<Alert>(`/api/alerts/${id}`);
  return <Loaded fetched={fetched}>{(alert) => <Evidence alert={alert} />}</Loaded>;
}

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type FetchState, useApi } from '../api.ts';
import { formatDays, formatNumber, kindName } from '../format.ts';
import { buildUrl, currentQuery, type Query } from '../location.ts';
import type { Alert, Page } from '../types.ts';
import { byUrgency, isCurrent } from '../urgency.ts';
import { Toggle } from './filters.tsx';
import { Empty, Loaded, Panel } from './panel.tsx';

const FIRST_SHOWN = 5;

export function useAlerts(filters: Query, state = currentQuery().state ?? 'open'): FetchState<Page<Alert>> {
  return useApi(buildUrl('/api/alerts', { ...filters, state, limit: 1000 }));
}

export function areaOf({ cluster, borough, neighborhood }: Alert): string {
  const names = cluster?.neighborhoods ?? [];
  const more = names.length > 3 ? ` and ${names.length - 3} more` : '';
  return names.slice(0, 3).join(', ') + more || (borough ?? neighborhood ?? 'Citywide');
}

function Entry({ alert, current }: { alert: Alert; current: boolean }): JSX.Element {
  return (
    <li class={current && alert.state === 'open' ? 'current' : undefined}>
      <div>
        <a href={`/alerts/${alert.id}`}>{alert.title}</a>
        <p class="byline">
          <span class="tag">{alert.cluster ? 'Cluster' : 'Rise'}</span>
          <span>{kindName(alert.kind)}</span>
          <span>{areaOf(alert)}</span>
          <span>{formatDays(alert.first_day, alert.last_day)}</span>
          {!current && <span>Ended</span>}
        </p>
      </div>
      <p class="numeric">
        <strong>{formatNumber(alert.observed)}</strong>
        <small>
          {alert.expected === null || alert.method === 'single-report'
            ? 'one report is enough'
            : `${formatNumber(alert.expected)} expected`}
        </small>
      </p>
    </li>
  );
}

export function AlertsPanel({ fetched, until }: { fetched: FetchState<Page<Alert>>; until: string }): JSX.Element {
  const [all, setAll] = useState(false);
  const alerts = byUrgency(fetched.data?.items ?? [], until);
  const rows = alerts.map(({ settings, cluster, notes, ...alert }) => ({
    ...alert,
    ...cluster,
    neighborhoods: cluster?.neighborhoods.join(', '),
    settings: JSON.stringify(settings),
  }));
  const states = { open: 'Open', acknowledged: 'Acknowledged', withdrawn: 'Withdrawn' };
  return (
    <Panel title="Alerts" controls={<Toggle name="state" options={states} />} csv={rows}>
      <Loaded fetched={fetched}>
        {() => (
          <>
            {alerts.length === 0 && (
              <Empty>
                No {currentQuery().state ?? 'open'} alerts in this period. A series is checked for alerts only once it
                has enough history.
              </Empty>
            )}
            <ul class="alerts">
              {(all ? alerts : alerts.slice(0, FIRST_SHOWN)).map((alert) => (
                <Entry key={alert.id} alert={alert} current={isCurrent(alert, until)} />
              ))}
            </ul>
            {alerts.length > FIRST_SHOWN && (
              <button type="button" class="plain" aria-expanded={all} onClick={() => setAll(!all)}>
                {all ? 'Show fewer' : `Show ${alerts.length - FIRST_SHOWN} more`}
              </button>
            )}
          </>
        )}
      </Loaded>
    </Panel>
  );
}

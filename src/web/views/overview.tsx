import type { JSX } from 'preact';
import { useApi, useLive } from '../api.ts';
import { addDays, counted, days } from '../format.ts';
import { currentQuery } from '../location.ts';
import { AlertsPanel, useAlerts } from '../parts/alerts-panel.tsx';
import { Choice, PeriodFilter, periodOf } from '../parts/filters.tsx';
import { Heading, NoRecords } from '../parts/panel.tsx';
import { PlacesPanel } from '../parts/places-panel.tsx';
import { RisingPanel } from '../parts/rising-panel.tsx';
import { SourcesPanel } from '../parts/sources-panel.tsx';
import type { Alert, Status } from '../types.ts';
import { isCurrent } from '../urgency.ts';

function verdict(current: Alert[]): string {
  const subjects = [...new Set(current.map((alert) => alert.subject))];
  if (current.length === 0) return 'No current alerts';
  return `${counted(current.length, 'current alert')}${subjects.length <= 2 ? `: ${subjects.join(', ')}` : ''}`;
}

function Situation(): JSX.Element {
  const { meta } = useLive();
  const { borough, disease } = currentQuery();
  const period = periodOf(meta);
  const filters = { ...period, borough, disease };
  const open = useAlerts(filters, 'open');
  const listed = useAlerts(filters);
  const status = useApi<Status>('/api/status');
  const current = open.data?.items.filter((alert) => isCurrent(alert, period.until));
  const troubled = status.data && status.data.failing.length + status.data.problems.length > 0;
  const newest = meta.period?.until ?? meta.today;
  return (
    <>
      <Heading
        title={current ? verdict(current) : 'Overview'}
        note={`${borough ?? 'New York City'}, as of ${days(period.until)}`}
      >
        <div class="filters">
          <Choice name="disease" any="All" options={meta.subjects} />
          <Choice name="borough" any="All" options={meta.boroughs} />
          <PeriodFilter {...period} />
        </div>
      </Heading>
      {newest < addDays(meta.today, -2) && (
        <p class="notice">The data is old: it runs to {days(newest)}. Nothing here speaks of today.</p>
      )}
      {troubled && (
        <p class="notice">
          The <a href="/pipeline">pipeline</a> reports a problem, so counts may be incomplete.
        </p>
      )}
      <div class="columns overview">
        <div class="stack">
          <AlertsPanel answer={listed} until={period.until} />
          <RisingPanel until={period.until} borough={borough} />
        </div>
        <div class="stack">
          <PlacesPanel filters={filters} alerts={listed.data?.items ?? []} />
          <SourcesPanel answer={status} />
        </div>
      </div>
    </>
  );
}

export function Overview(): JSX.Element {
  if (useLive().meta.period) return <Situation />;
  return (
    <>
      <Heading title="Overview" />
      <NoRecords />
    </>
  );
}

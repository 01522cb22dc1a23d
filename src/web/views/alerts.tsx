import type { JSX } from 'preact';
import { type FetchState, useLive } from '../api.ts';
import { addDays, formatDays, plural } from '../format.ts';
import { currentQuery } from '../location.ts';
import { AlertsPanel, useAlerts } from '../parts/alerts-panel.tsx';
import { Choice, PeriodFilter, periodOf } from '../parts/filters.tsx';
import { PlacesPanel } from '../parts/maps/places-panel.tsx';
import { Heading, NoRecords } from '../parts/panel.tsx';
import { Problems, useStatus } from '../parts/problems.tsx';
import { RisingPanel } from '../parts/rising-panel.tsx';
import { SourcesPanel } from '../parts/sources-panel.tsx';
import type { Alert, Status } from '../types.ts';
import { isCurrent } from '../urgency.ts';

function headline(current: Alert[]): string {
  const subjects = [...new Set(current.map((alert) => alert.subject))];
  if (current.length === 0) return 'No current alerts';
  return `${plural(current.length, 'current alert')}${subjects.length <= 2 ? `: ${subjects.join(', ')}` : ''}`;
}

function Alerts({ status }: { status: FetchState<Status> }): JSX.Element {
  const { meta } = useLive();
  const { borough, disease } = currentQuery();
  const period = periodOf(meta);
  const filters = { ...period, borough, disease };
  const open = useAlerts(filters, 'open');
  const listed = useAlerts(filters);
  const current = open.data?.items.filter((alert) => isCurrent(alert, period.until));
  const newest = meta.period?.until ?? meta.today;
  return (
    <>
      <Heading
        title={current ? headline(current) : 'Alerts'}
        note={`${borough ?? meta.city.name}, as of ${formatDays(period.until)}`}
      >
        <div class="filters">
          <Choice name="disease" any="All" options={meta.subjects} />
          <Choice name="borough" any="All" options={meta.city.divisions} />
          <PeriodFilter {...period} />
        </div>
      </Heading>
      {newest < addDays(meta.today, -2) && (
        <p class="notice">
          The data is out of date: it ends on {formatDays(newest)} and does not show the current situation.
        </p>
      )}
      <Problems status={status} />
      <div class="columns interleaved">
        <div class="stack">
          <AlertsPanel fetched={listed} until={period.until} />
          <RisingPanel until={period.until} borough={borough} />
        </div>
        <div class="stack">
          <PlacesPanel filters={filters} alerts={listed.data?.items ?? []} />
          <SourcesPanel fetched={status} />
        </div>
      </div>
    </>
  );
}

export function AlertsView(): JSX.Element {
  const status = useStatus();
  if (useLive().meta.period) return <Alerts status={status} />;
  return (
    <>
      <Heading title="Alerts" />
      <Problems status={status} />
      <NoRecords />
    </>
  );
}

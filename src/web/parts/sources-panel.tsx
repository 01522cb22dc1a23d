import type { JSX } from 'preact';
import type { FetchState } from '../api.ts';
import { ago, capitalize, DAY_MS, formatNumber, formatTime } from '../format.ts';
import type { Status } from '../types.ts';
import { Empty, Loaded, Panel } from './panel.tsx';
import { type Column, Table } from './table.tsx';

const STALE_MS = 7 * DAY_MS;

function Age({ time }: { time: string }): JSX.Element {
  return (
    <time
      dateTime={time}
      title={formatTime(time)}
      class={Date.now() - Date.parse(time) > STALE_MS ? 'tag warn' : undefined}
    >
      {ago(time)}
    </time>
  );
}

const COLUMNS: Column<Status['sources'][number]>[] = [
  { name: 'Source', cell: (item) => capitalize(item.source) },
  { name: 'Records', cell: (item) => formatNumber(item.records), numeric: true },
  { name: 'Newest record', cell: (item) => <Age time={item.newest} />, numeric: true },
  { name: 'Last received', cell: (item) => <Age time={item.last_success} />, numeric: true },
];

export function SourcesPanel({ fetched }: { fetched: FetchState<Status> }): JSX.Element {
  return (
    <Panel title="Sources" csv={fetched.data?.sources}>
      <Loaded fetched={fetched}>
        {({ sources }) =>
          sources.length > 0 ? <Table items={sources} columns={COLUMNS} /> : <Empty>No source has sent a record.</Empty>
        }
      </Loaded>
    </Panel>
  );
}

const LIVE_COLUMNS: Column<Status['live_sources'][number]>[] = [
  {
    name: 'Source',
    cell: ({ name, description }) => (
      <>
        {capitalize(name)}
        <small class="under">{description}</small>
      </>
    ),
  },
  { name: 'State', cell: ({ state }) => <span class={state === 'on' ? 'tag' : 'tag alarm'}>{state}</span> },
  { name: 'Polled every', cell: (item) => `${formatNumber(item.every_minutes)} min`, numeric: true, minor: true },
  {
    name: 'Last success',
    cell: ({ last_success }) => (last_success ? <Age time={last_success} /> : 'never'),
    numeric: true,
  },
];

export function LiveSourcesPanel({ fetched }: { fetched: FetchState<Status> }): JSX.Element {
  const rows = fetched.data?.live_sources.map((source) => ({ ...source, needs: source.needs.join(', ') }));
  return (
    <Panel title="Live sources" csv={rows}>
      <Loaded fetched={fetched}>
        {({ live_sources }) =>
          live_sources.length > 0 ? (
            <Table items={live_sources} columns={LIVE_COLUMNS} />
          ) : (
            <Empty>
              No live source is enabled. Enable one with <code>tocsin sources enable NAME</code>.
            </Empty>
          )
        }
      </Loaded>
    </Panel>
  );
}

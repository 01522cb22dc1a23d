import type { JSX } from 'preact';
import type { Answer } from '../api.ts';
import { ago, capital, DAY_MS, figure, moment } from '../format.ts';
import type { Status } from '../types.ts';
import { Empty, Loaded, Panel } from './panel.tsx';
import { type Column, Table } from './table.tsx';

const STALE_MS = 7 * DAY_MS;

function Age({ time }: { time: string }): JSX.Element {
  return (
    <time
      dateTime={time}
      title={moment(time)}
      class={Date.now() - Date.parse(time) > STALE_MS ? 'tag warn' : undefined}
    >
      {ago(time)}
    </time>
  );
}

const COLUMNS: Column<Status['sources'][number]>[] = [
  { name: 'Source', cell: (item) => capital(item.source) },
  { name: 'Records', cell: (item) => figure(item.records), numeric: true },
  { name: 'Newest record', cell: (item) => <Age time={item.newest} />, numeric: true },
  { name: 'Last received', cell: (item) => <Age time={item.last_success} />, numeric: true },
];

export function SourcesPanel({ answer }: { answer: Answer<Status> }): JSX.Element {
  return (
    <Panel title="Sources" csv={answer.data?.sources}>
      <Loaded answer={answer}>
        {({ sources }) =>
          sources.length > 0 ? <Table items={sources} columns={COLUMNS} /> : <Empty>No source has sent a record.</Empty>
        }
      </Loaded>
    </Panel>
  );
}

import type { JSX } from 'preact';
import { request, useAction, useApi, useRole } from '../api.ts';
import { addDays, formatDays, formatNumber } from '../format.ts';
import { buildUrl } from '../location.ts';
import { Empty, ErrorMessage, Heading, Loaded, Panel } from '../parts/panel.tsx';
import { type Column, Table } from '../parts/table.tsx';
import { TableUpload } from '../parts/table-upload.tsx';
import type { DataSet, Page } from '../types.ts';

const SUBJECTS_SHOWN = 8;
const DAYS_SHOWN = 731;

function Subjects({ set: { subjects, first, last } }: { set: DataSet }): JSX.Element {
  const since = [first, addDays(last, -DAYS_SHOWN)].sort().at(-1);
  return (
    <>
      {subjects.slice(0, SUBJECTS_SHOWN).map((disease, index) => (
        <span key={disease}>
          {index > 0 && ', '}
          <a href={buildUrl('/disease', { disease, since, until: last })}>{disease}</a>
        </span>
      ))}
      {subjects.length > SUBJECTS_SHOWN && ' and more'}
    </>
  );
}

export function TablesView(): JSX.Element {
  const fetched = useApi<Page<DataSet>>('/api/tables');
  const mayChange = useRole('analyst');
  const { run, busy, error } = useAction();
  const remove = async (name: string): Promise<void> => {
    if (confirm(`Remove ${name}, with its series? Its alerts are withdrawn.`))
      await request(`/api/tables/${encodeURIComponent(name)}`, 'DELETE');
  };
  const columns: Column<DataSet>[] = [
    { name: 'Name', cell: ({ name }) => name },
    { name: 'Charts', cell: (set) => <Subjects set={set} /> },
    { name: 'Dates', cell: ({ first, last }) => formatDays(first, last), minor: true },
    { name: 'Series', cell: ({ series }) => formatNumber(series), numeric: true },
    {
      name: 'Action',
      cell: ({ name }) => (
        <button
          type="button"
          class="plain"
          disabled={busy}
          aria-label={`Remove ${name}`}
          onClick={() => run(() => remove(name))}
        >
          Remove
        </button>
      ),
    },
  ];
  return (
    <>
      <Heading title="Tables" note="Your own counts, line lists and wastewater samples" />
      <div class="stack">
        {mayChange && <TableUpload />}
        <Panel title="Data sets" note="a change appears within about a minute">
          <ErrorMessage message={error} />
          <Loaded fetched={fetched}>
            {({ items }) =>
              items.length > 0 ? (
                <Table items={items} columns={mayChange ? columns : columns.slice(0, -1)} />
              ) : (
                <Empty>No table has been imported.</Empty>
              )
            }
          </Loaded>
        </Panel>
      </div>
    </>
  );
}

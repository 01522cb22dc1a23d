import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { request, useAction } from '../api.ts';
import { formatDays, formatNumber, plural } from '../format.ts';
import type { TableChanges, TablePreview } from '../types.ts';
import { ErrorMessage, Panel } from './panel.tsx';
import { type Column, Table } from './table.tsx';
import { type Choices, TableChoices } from './table-choices.tsx';

type SeriesRow = NonNullable<TablePreview['table']>['series'][number];

const COLUMNS: Column<SeriesRow>[] = [
  { name: 'Series', cell: ({ series }) => series },
  { name: 'Subject', cell: ({ subject }) => subject, minor: true },
  { name: 'Step', cell: ({ step }) => step },
  { name: 'Dates', cell: ({ first, last }) => formatDays(first, last), minor: true },
  { name: 'Values', cell: ({ values }) => formatNumber(values), numeric: true, minor: true },
  { name: 'Missing', cell: ({ missing }) => formatNumber(missing), numeric: true, minor: true },
  { name: 'Total', cell: ({ total }) => (total === null ? <small>a rate</small> : formatNumber(total)), numeric: true },
];

function urlOf(path: string, file: File, choices: Choices): string {
  const pairs = Object.entries(choices).flatMap(([name, values]) => values.map((value) => [name, value]));
  return `${path}?${new URLSearchParams([['file', file.name], ...pairs])}`;
}

function Notes({ notes }: { notes: string[] }): JSX.Element {
  return (
    <>
      {notes.map((note) => (
        <p key={note} class="notice">
          {note}
        </p>
      ))}
    </>
  );
}

export function TableUpload(): JSX.Element {
  const [file, setFile] = useState<File>();
  const [choices, setChoices] = useState<Choices>({});
  const [shown, setShown] = useState<{ url: string; preview?: TablePreview; error?: string }>();
  const [done, setDone] = useState<TableChanges>();
  const { run, busy, error } = useAction();
  const url = file && urlOf('/api/tables/preview', file, choices);
  useEffect(() => {
    if (!url) return;
    let wanted = true;
    request<TablePreview>(url, 'POST', file).then(
      (preview) => wanted && setShown({ url, preview }),
      (failure: Error) => wanted && setShown({ url, error: failure.message }),
    );
    return () => {
      wanted = false;
    };
  }, [url, file]);

  const pick = (input: HTMLInputElement): void => {
    setFile(input.files?.[0]);
    setChoices({});
    setShown(undefined);
    setDone(undefined);
  };
  const upload = async (chosen: File): Promise<void> => {
    setDone(await request<TableChanges>(urlOf('/api/tables', chosen, choices), 'POST', chosen));
    setFile(undefined);
    setShown(undefined);
  };
  const { preview } = shown ?? {};
  const table = preview?.table;
  const reading = url !== undefined && shown?.url !== url;
  return (
    <Panel title="Import a table" note="CSV, xlsx or JSON">
      <div class="upload" aria-busy={reading}>
        <label>
          <span>File. Of a line list, only the date, the chosen columns and the place are stored.</span>
          <input key={Boolean(done)} type="file" onChange={(event) => pick(event.currentTarget)} />
        </label>
        {preview && preview.columns.length > 0 && (
          <TableChoices {...{ preview, choices }} choose={(changes) => setChoices({ ...choices, ...changes })} />
        )}
        <ErrorMessage message={shown?.error ?? preview?.problem ?? error} />
        <Notes notes={(done ?? preview)?.notes ?? []} />
        <p role="status">
          {reading && 'Reading…'}
          {!reading &&
            table &&
            `${plural(table.rows, 'row')} give ${formatNumber(table.series_count)} series. Nothing is stored until you import.`}
          {done &&
            `Imported ${done.name}: ${plural(done.added, 'new value')}, ${formatNumber(done.revised)} revised, ${formatNumber(done.unchanged)} unchanged and ${formatNumber(done.removed)} removed.`}
        </p>
        {file && table && (
          <>
            <button type="button" class="primary" disabled={busy || reading} onClick={() => run(() => upload(file))}>
              Import
            </button>
            <Table items={table.series} columns={COLUMNS} />
          </>
        )}
      </div>
    </Panel>
  );
}

import type { ComponentChildren, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { FetchState } from '../api.ts';
import { type Row, toCsv } from '../csv.ts';
import { formatNumber } from '../format.ts';

interface Parent {
  children?: ComponentChildren;
}

export function Heading({ title, note, children }: Parent & { title: string; note?: ComponentChildren }): JSX.Element {
  useEffect(() => {
    document.title = `${title} · Tocsin`;
  }, [title]);
  return (
    <div class="heading">
      <div>
        <h1>{title}</h1>
        {note && <p class="quiet">{note}</p>}
      </div>
      {children}
    </div>
  );
}

function save(title: string, rows: Row[]): void {
  const link = document.createElement('a');
  // Without the byte-order mark, Excel reads UTF-8 as Latin-1.
  link.href = URL.createObjectURL(new Blob(['\ufeff', toCsv(rows)], { type: 'text/csv' }));
  link.download = `tocsin-${title.toLowerCase().replace(/[^\p{L}\d]+/gu, '-')}.csv`;
  link.click();
  URL.revokeObjectURL(link.href);
}

interface PanelProps extends Parent {
  title: string;
  note?: string;
  controls?: ComponentChildren;
  /** The panel's CSV download: either the rows, or the URL of a CSV file from the API. */
  csv?: Row[] | string;
}

export function Panel({ title, note, controls, csv, children }: PanelProps): JSX.Element {
  const label = `Download CSV: ${title}`;
  return (
    <section class="panel" aria-label={title}>
      <header>
        <h2>
          {title} {note && <small>{note}</small>}
        </h2>
        {controls}
        {typeof csv === 'string' && (
          <a class="download" href={csv} download aria-label={label}>
            CSV
          </a>
        )}
        {Array.isArray(csv) && csv.length > 0 && (
          <button type="button" class="download" aria-label={label} onClick={() => save(title, csv)}>
            CSV
          </button>
        )}
      </header>
      {children}
    </section>
  );
}

export function Empty({ children }: Parent): JSX.Element {
  return <p class="empty">{children}</p>;
}

export function ErrorMessage({ message }: { message?: string }): JSX.Element | null {
  if (!message) return null;
  return (
    <p class="problem" role="alert">
      {message}
    </p>
  );
}

export function Loaded<Body>(props: {
  fetched: FetchState<Body>;
  children(data: Body): ComponentChildren;
}): JSX.Element {
  const { data, error, stale } = props.fetched;
  if (data === undefined && error && !stale) return <ErrorMessage message={error} />;
  if (data === undefined) {
    return (
      <p class="empty" aria-busy="true">
        Loading…
      </p>
    );
  }
  return (
    <div class="loaded" aria-busy={stale}>
      <ErrorMessage message={error} />
      {props.children(data)}
    </div>
  );
}

export function Figures({ values }: { values: Record<string, number | string> }): JSX.Element {
  return (
    <dl class="figures">
      {Object.entries(values).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{typeof value === 'number' ? formatNumber(value) : value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function NoRecords(): JSX.Element {
  return (
    <section class="panel welcome">
      <h2>No records yet</h2>
      <p>
        Load posts, news, complaints or official counts with <code>tocsin ingest FILE</code>. Or{' '}
        <a href="/tables">import a table</a> of your own. They appear here without a reload.
      </p>
      <p>
        To look around first, <code>tocsin demo</code> opens a separate dashboard with synthetic records.
      </p>
    </section>
  );
}

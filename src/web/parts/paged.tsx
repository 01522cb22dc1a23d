import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useApi } from '../api.ts';
import { address, type Query } from '../location.ts';
import type { Page } from '../types.ts';
import { Empty, Loaded, Panel } from './panel.tsx';

const DOWNLOAD_ROWS = 1000;

interface PagedProps<Item> {
  title: string;
  note?: string;
  path: string;
  query?: Query;
  limit?: number;
  controls?: ComponentChildren;
  empty: ComponentChildren;
  children(items: Item[]): ComponentChildren;
}

/** A panel for one of the API's lists, a page at a time. */
export function Paged<Item>({ path, query, limit = 20, empty, children, ...panel }: PagedProps<Item>): JSX.Element {
  const list = address(path, query);
  const [turned, turn] = useState({ list, offset: 0 });
  const offset = turned.list === list ? turned.offset : 0;
  const answer = useApi<Page<Item> & { notes?: string[] }>(address(path, { ...query, limit, offset }));
  const file = address(path, { ...query, limit: DOWNLOAD_ROWS, format: 'csv' });
  const button = (label: string, to: number | null): JSX.Element => (
    <button type="button" disabled={to === null} onClick={() => turn({ list, offset: to ?? 0 })}>
      {label}
    </button>
  );
  return (
    <Panel {...panel} csv={answer.data?.items.length ? file : undefined}>
      <Loaded answer={answer}>
        {({ items, next_offset, notes = [] }) => (
          <>
            {notes.map((note) => (
              <p key={note} class="notice">
                {note}
              </p>
            ))}
            {items.length > 0 ? children(items) : <Empty>{empty}</Empty>}
            {(offset > 0 || next_offset !== null) && (
              <div class="pager">
                <span class="quiet">{items.length > 0 && `${offset + 1}–${offset + items.length}`}</span>
                {button('Previous', offset > 0 ? Math.max(0, offset - limit) : null)}
                {button('Next', next_offset)}
              </div>
            )}
          </>
        )}
      </Loaded>
    </Panel>
  );
}

import type { ComponentChildren, JSX } from 'preact';
import { useApi } from '../api.ts';
import { buildUrl, changeQuery, currentQuery, type Query } from '../location.ts';
import type { Page } from '../types.ts';
import { Empty, Loaded, Panel } from './panel.tsx';

const DOWNLOAD_ROWS = 1000;

interface PagedProps<Item> {
  title: string;
  note?: string;
  path: string;
  query?: Query;
  limit?: number;
  /** The URL parameter that holds the page number. Null for a list that has only one page. */
  parameter?: string | null;
  /** The download, if it is not this list as CSV. */
  csv?: string;
  controls?: ComponentChildren;
  empty: ComponentChildren;
  children(items: Item[]): ComponentChildren;
}

/** A panel that shows one of the API's lists, one page at a time. */
export function Paged<Item>(props: PagedProps<Item>): JSX.Element {
  const { path, query, limit = 20, parameter = 'page', empty, children, ...panel } = props;
  const requestedPage = (parameter && currentQuery()[parameter]) ?? '';
  const page = /^[1-9]\d{0,5}$/.test(requestedPage) ? Number(requestedPage) : 1;
  const offset = (page - 1) * limit;
  const fetched = useApi<Page<Item> & { notes?: string[] }>(buildUrl(path, { ...query, limit, offset }));
  const file = props.csv ?? buildUrl(path, { ...query, limit: DOWNLOAD_ROWS, format: 'csv' });
  const button = (label: string, to: number, enabled: boolean): JSX.Element => (
    <button
      type="button"
      disabled={!enabled}
      onClick={() => parameter && changeQuery({ [parameter]: to > 1 ? to : null })}
    >
      {label}
    </button>
  );
  return (
    <Panel {...panel} csv={fetched.data?.items.length ? file : undefined}>
      <Loaded fetched={fetched}>
        {({ items, next_offset, notes = [] }) => (
          <>
            {notes.map((note) => (
              <p key={note} class="notice">
                {note}
              </p>
            ))}
            {items.length > 0 ? children(items) : <Empty>{page > 1 ? 'The list ends before this page.' : empty}</Empty>}
            {(page > 1 || next_offset !== null) && (
              <div class="pager">
                <span class="quiet">{items.length > 0 && `${offset + 1}–${offset + items.length}`}</span>
                {items.length > 0 ? button('Previous', page - 1, page > 1) : button('First page', 1, true)}
                {button('Next', page + 1, next_offset !== null)}
              </div>
            )}
          </>
        )}
      </Loaded>
    </Panel>
  );
}

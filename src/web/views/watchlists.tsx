import type { JSX } from 'preact';
import { useApi, useRole } from '../api.ts';
import { plural } from '../format.ts';
import { buildUrl, currentQuery, pick } from '../location.ts';
import { Choice, PeriodFilter } from '../parts/filters.tsx';
import { Heading, Loaded } from '../parts/panel.tsx';
import { WatchlistEditor } from '../parts/watchlist-editor.tsx';
import { WatchlistReport } from '../parts/watchlist-report.tsx';
import type { Page, Watchlist, WatchlistSummary } from '../types.ts';

function List({ name }: { name: string }): JSX.Element {
  const query = currentQuery();
  const mayEdit = useRole('analyst');
  const fetched = useApi<Watchlist>(buildUrl(`/api/watchlists/${name}`, pick(query, ['since', 'until', 'hours'])));
  if (mayEdit && query.mode === 'edit')
    return <Loaded fetched={fetched}>{(list) => <WatchlistEditor list={list} />}</Loaded>;
  return (
    <>
      <div class="filters">
        <PeriodFilter since={query.since} until={query.until} />
        <Choice name="hours" any="List default" options={['1', '6', '24', '168', '720']} />
        {mayEdit && (
          <a class="button" href={`/watchlists/${name}?mode=edit`}>
            Edit {name}
          </a>
        )}
      </div>
      <Loaded fetched={fetched}>{(list) => <WatchlistReport list={list} />}</Loaded>
    </>
  );
}

export function WatchlistsView({ name }: { name?: string }): JSX.Element {
  const mayEdit = useRole('analyst');
  const fetched = useApi<Page<WatchlistSummary>>('/api/watchlists?limit=1000');
  const chosen = mayEdit && currentQuery().mode === 'add' ? undefined : (name ?? fetched.data?.items[0]?.name);
  return (
    <>
      <Heading
        title="Watchlists"
        note="A watchlist tracks terms, links or sentiment on any subject, whether or not it is about health."
      >
        <nav class="lists" aria-label="Watchlists">
          {fetched.data?.items.map((list) => (
            <a
              key={list.name}
              class="button"
              href={`/watchlists/${list.name}`}
              aria-current={list.name === chosen ? 'page' : undefined}
            >
              {list.name} <small>{plural(list.terms, 'term')}</small>
            </a>
          ))}
          {mayEdit && (
            <a class="button" href="/watchlists?mode=add">
              Add a list
            </a>
          )}
        </nav>
      </Heading>
      <Loaded fetched={fetched}>
        {({ items }) => (
          <>
            {items.length === 0 && !chosen && (
              <p class="notice">There is no watchlist yet.{mayEdit && ' Write one, or start from a preset.'}</p>
            )}
            {chosen ? <List key={chosen} name={chosen} /> : mayEdit && <WatchlistEditor />}
          </>
        )}
      </Loaded>
    </>
  );
}

import type { JSX } from 'preact';
import { useApi } from '../api.ts';
import { counted } from '../format.ts';
import { address, currentQuery, pick } from '../location.ts';
import { Choice, PeriodFilter } from '../parts/filters.tsx';
import { Heading, Loaded } from '../parts/panel.tsx';
import { WatchlistEditor } from '../parts/watchlist-editor.tsx';
import { WatchlistReport } from '../parts/watchlist-report.tsx';
import type { Page, Watchlist, WatchlistSummary } from '../types.ts';

function List({ name }: { name: string }): JSX.Element {
  const query = currentQuery();
  const answer = useApi<Watchlist>(address(`/api/watchlists/${name}`, pick(query, ['since', 'until', 'hours'])));
  if (query.mode === 'edit') return <Loaded answer={answer}>{(list) => <WatchlistEditor list={list} />}</Loaded>;
  return (
    <>
      <div class="filters">
        <PeriodFilter since={query.since} until={query.until} />
        <Choice name="hours" any="Its own" options={['1', '6', '24', '168', '720']} />
        <a class="button" href={`/watchlists/${name}?mode=edit`}>
          Edit {name}
        </a>
      </div>
      <Loaded answer={answer}>{(list) => <WatchlistReport list={list} />}</Loaded>
    </>
  );
}

export function WatchlistsView({ name }: { name?: string }): JSX.Element {
  const answer = useApi<Page<WatchlistSummary>>('/api/watchlists?limit=1000');
  const chosen = currentQuery().mode === 'add' ? undefined : (name ?? answer.data?.items[0]?.name);
  return (
    <>
      <Heading title="Watchlists" note="A list follows a topic, a link or a mood, health-relevant or not.">
        <nav class="lists" aria-label="Watchlists">
          {answer.data?.items.map((list) => (
            <a
              key={list.name}
              class="button"
              href={`/watchlists/${list.name}`}
              aria-current={list.name === chosen ? 'page' : undefined}
            >
              {list.name} <small>{counted(list.terms, 'term')}</small>
            </a>
          ))}
          <a class="button" href="/watchlists?mode=add">
            Add a list
          </a>
        </nav>
      </Heading>
      <Loaded answer={answer}>
        {({ items }) => (
          <>
            {items.length === 0 && !chosen && (
              <p class="notice">There is no watchlist yet. Write one, or start from a preset.</p>
            )}
            {chosen ? <List key={chosen} name={chosen} /> : <WatchlistEditor />}
          </>
        )}
      </Loaded>
    </>
  );
}

import type { JSX } from 'preact';
import { type FetchState, useApi, useLive } from '../api.ts';
import { chosenDay, shownDay } from '../as-of.ts';
import { formatDays, plural } from '../format.ts';
import { buildUrl, currentQuery } from '../location.ts';
import { Choice, Day, Toggle } from '../parts/filters.tsx';
import { Heading, Loaded, NoRecords, Panel } from '../parts/panel.tsx';
import { Problems, useStatus } from '../parts/problems.tsx';
import { SeasonStrip } from '../parts/situations/season-strip.tsx';
import { isGoingOn, isUrgent, SituationList } from '../parts/situations/situation-list.tsx';
import { WorldPanel } from '../parts/situations/world-panel.tsx';
import type { Coverage, Page, Season, Situation, Status } from '../types.ts';

const MOST_SHOWN = 6;

function headline(situations: Situation[], coverage: Coverage, where: string): string {
  const [urgent, current] = [situations.filter(isUrgent), situations.filter(isGoingOn)];
  if (urgent.length > 0) return `${plural(urgent.length, 'situation')} in ${where}`;
  if (current.length > 0) return `Only minor signals in ${where}`;
  return coverage.sources.some(({ is_down }) => !is_down) ? `Nothing unusual in ${where}` : 'No recent data';
}

function Situations({
  situations,
  coverage,
  date,
}: {
  situations: Situation[];
  coverage: Coverage;
  date?: string;
}): JSX.Element {
  const isAll = currentQuery().show === 'all';
  const first = isAll ? 20 : Math.min(MOST_SHOWN, situations.filter(isUrgent).length) || 3;
  const rows = situations.map(
    ({ id, title, summary, state, subject, borough, neighborhood, first_day, last_day, trend, level }) => ({
      ...{ id, title, summary, state, subject, borough, neighborhood, first_day, last_day, trend, level },
    }),
  );
  return (
    <Panel title="Situations" controls={<Toggle name="show" options={{ current: 'Current', all: 'All' }} />} csv={rows}>
      {!situations.some(isGoingOn) && <p>No situation is going on.</p>}
      <SituationList
        situations={situations}
        first={first}
        rest={isAll ? 'more situation' : 'less urgent situation'}
        date={date}
      />
      <p class={coverage.sources.every(({ is_down }) => is_down) ? 'notice' : 'quiet'}>{coverage.rests_on}</p>
    </Panel>
  );
}

function OverviewContent({ status }: { status: FetchState<Status> }): JSX.Element {
  const { meta } = useLive();
  const { borough, disease, show } = currentQuery();
  const day = shownDay(meta);
  const date = day < meta.today ? day : undefined;
  const query = { date, disease, limit: 1000 };
  const local = useApi<Page<Situation>>(
    buildUrl('/api/situations', { ...query, borough, all: show === 'all' ? 'true' : undefined }),
  );
  const world = useApi<Page<Situation>>(buildUrl('/api/situations', { ...query, scope: 'elsewhere' }));
  const seasons = useApi<{ items: Season[] }>(buildUrl('/api/seasons', { date }));
  const coverage = useApi<Coverage>(buildUrl('/api/coverage', { date }));
  const title =
    local.data && coverage.data ? headline(local.data.items, coverage.data, borough ?? 'the city') : 'Overview';
  return (
    <>
      <Heading title={title} note={`${disease ? `${disease} in ` : ''}${meta.city.name}, as of ${formatDays(day)}`}>
        <div class="filters">
          <Choice name="disease" any="All" options={meta.subjects} />
          <Choice name="borough" any="All" options={meta.city.divisions} />
          <Day name="until" label="As of" value={day} />
          <a href={buildUrl('/api/brief', { date, format: 'html' })}>Daily brief</a>
        </div>
      </Heading>
      {date && (
        <p class="notice">
          {chosenDay(meta)
            ? 'This is a past day, shown without any later data.'
            : `The data is out of date: it ends on ${formatDays(day)} and does not show the current situation.`}{' '}
          <a href={buildUrl('/', { borough, disease, until: meta.today })}>Go to today</a>
        </p>
      )}
      {!chosenDay(meta) && <Problems status={status} />}
      <Loaded fetched={local}>
        {({ items }) => (
          <Loaded fetched={coverage}>
            {(sources) => <Situations situations={items} coverage={sources} date={date} />}
          </Loaded>
        )}
      </Loaded>
      <Loaded fetched={seasons}>{({ items }) => <SeasonStrip seasons={items} day={day} />}</Loaded>
      <Loaded fetched={world}>{({ items }) => <WorldPanel situations={items} date={date} />}</Loaded>
    </>
  );
}

export function Overview(): JSX.Element {
  const status = useStatus();
  if (useLive().meta.period) return <OverviewContent status={status} />;
  return (
    <>
      <Heading title="Overview" />
      <Problems status={status} />
      <NoRecords />
    </>
  );
}

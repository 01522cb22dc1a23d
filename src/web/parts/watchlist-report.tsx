import * as Plot from '@observablehq/plot';
import type { JSX } from 'preact';
import { capitalize, DAY_MS, formatDays, formatNumber } from '../format.ts';
import { currentQuery } from '../location.ts';
import type { Watchlist } from '../types.ts';
import { Chart } from './charts/chart.tsx';
import { Choice, RECORD_CHOICES } from './filters.tsx';
import { Paged } from './paged.tsx';
import { Empty, Figures, Panel } from './panel.tsx';
import { recordList } from './records.tsx';
import { Bars } from './table.tsx';

type Metric = Watchlist['metrics'][number];

function dailyMentions(metrics: Metric[], width: number): Plot.PlotOptions {
  const sums = new Map<string, number>();
  for (const { day, mentions } of metrics) sums.set(day, (sums.get(day) ?? 0) + mentions);
  const daily = [...sums].map(([day, mentions]) => ({
    mentions,
    x1: new Date(Date.parse(day) - 0.4 * DAY_MS),
    x2: new Date(Date.parse(day) + 0.4 * DAY_MS),
    title: `${formatDays(day)}\nMentions ${formatNumber(mentions)}`,
  }));
  const times = [...sums.keys()].map(Date.parse);
  const last = Math.max(...times) + DAY_MS;
  return {
    x: {
      type: 'utc',
      domain: [Math.min(...times, last - 14 * DAY_MS) - DAY_MS, last],
      ticks: width / 120,
      tickFormat: '%b %-d',
      label: null,
    },
    y: { domain: [0, Math.max(4, ...sums.values())], ticks: 4, tickFormat: '~s', tickSize: 0, grid: true, label: null },
    marks: [
      Plot.rectY(daily, { x1: 'x1', x2: 'x2', y: 'mentions', fill: 'var(--count)', stroke: 'var(--count)' }),
      Plot.ruleY([0], { stroke: 'var(--edge)' }),
      Plot.tip(daily, Plot.pointerX({ x1: 'x1', x2: 'x2', y: 'mentions', title: 'title' })),
    ],
  };
}

function Tally({
  title,
  items,
  empty,
}: {
  title: string;
  items: { name: string; count: number }[];
  empty: string;
}): JSX.Element {
  const any = items.some((item) => item.count > 0);
  return (
    <Panel title={title} csv={any ? items : undefined}>
      {any ? <Bars items={items.slice(0, 8)} /> : <Empty>{empty}</Empty>}
    </Panel>
  );
}

export function WatchlistReport({ list }: { list: Watchlist }): JSX.Element {
  const { term } = currentQuery();
  const { inbound, matched, unmatched, errored, window_hours } = list;
  const metrics = list.metrics.filter((metric) => !term || metric.value === term);
  const sentiments = (RECORD_CHOICES.sentiment as (keyof Metric['sentiment'])[]).map((sentiment) => ({
    name: capitalize(sentiment),
    count: metrics.reduce((sum, metric) => sum + metric.sentiment[sentiment], 0),
  }));
  const terms = [...new Set(list.metrics.map((metric) => metric.value))].sort();
  return (
    <>
      <Panel
        title="Recent activity"
        note={`records received in the last ${formatNumber(window_hours)} h`}
        csv={[{ window_hours, inbound, matched, unmatched, errored }]}
      >
        <Figures values={{ Inbound: inbound, Matched: matched, Unmatched: unmatched, Errored: errored }} />
      </Panel>
      <Panel
        title="Daily mentions"
        controls={<Choice name="term" any="All terms" options={terms} />}
        csv={metrics.map(({ sentiment, ...metric }) => ({ ...metric, ...sentiment }))}
      >
        {metrics.length > 0 ? (
          <Chart
            label={`Daily mentions of ${term ?? 'all terms'}`}
            height={200}
            data={JSON.stringify(metrics)}
            options={(width) => dailyMentions(metrics, width)}
          />
        ) : (
          <Empty>
            No mentions on these days. To apply a new list to stored records, run <code>tocsin backfill</code>.
          </Empty>
        )}
      </Panel>
      <div class="tiles">
        <Tally
          title="Top terms"
          items={list.top_values.map(({ tag, value, count }) => ({ name: `${value} (${tag})`, count }))}
          empty="No match in this window."
        />
        <Tally
          title="Top domains"
          items={list.top_domains.map(({ domain, count }) => ({ name: domain, count }))}
          empty="No match in this window has a link."
        />
        <Tally
          title="Sentiment"
          items={sentiments}
          empty="No sentiment data. The list needs “sentiment: true” and at least one match."
        />
      </div>
      <Paged
        title="Recent matches"
        path={`/api/watchlists/${list.name}/matches`}
        limit={10}
        empty="Nothing has matched yet."
      >
        {recordList}
      </Paged>
    </>
  );
}

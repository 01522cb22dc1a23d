import type { JSX } from 'preact';
import { shortName } from '../../domain/statistics/series-names.ts';
import { useApi } from '../api.ts';
import { formatNumber, kindName } from '../format.ts';
import { buildUrl, currentQuery, pick } from '../location.ts';
import type { Page, Rising } from '../types.ts';
import { Sparkline } from './charts/sparkline.tsx';
import { Empty, Loaded, Panel } from './panel.tsx';
import { type Column, Table } from './table.tsx';

function Name({ item }: { item: Rising }): JSX.Element {
  const kept = pick(currentQuery(), ['since', 'until', 'borough']);
  return (
    <>
      <a href={buildUrl('/disease', { ...kept, disease: item.subject, series: item.series })}>{item.subject}</a>
      <small class="under">{item.kind === 'official' ? shortName(item.label) : kindName(item.kind)}</small>
    </>
  );
}

const numberOr = (value: number | null, why: string): JSX.Element | string =>
  value === null ? <small>{why}</small> : formatNumber(value);

const COLUMNS: Column<Rising>[] = [
  { name: 'Subject', cell: (item) => <Name item={item} /> },
  { name: '4 weeks', cell: (item) => <Sparkline counts={item.recent} />, minor: true },
  { name: 'Last 7 days', cell: (item) => <strong>{formatNumber(item.count)}</strong>, numeric: true },
  { name: 'Expected', cell: (item) => numberOr(item.expected, 'too little history'), numeric: true },
  { name: 'Prior 7 days', cell: (item) => numberOr(item.previous, 'not collected'), numeric: true },
];

export function RisingPanel({ until, borough }: { until: string; borough?: string }): JSX.Element {
  const fetched = useApi<Page<Rising>>(buildUrl('/api/rising', { until, borough, limit: 6 }));
  const rows = fetched.data?.items.map(({ recent, ...item }) => ({ ...item, recent: recent.join(' ') }));
  return (
    <Panel title="What is rising" note="in the last 7 days" csv={rows}>
      <Loaded fetched={fetched}>
        {({ items }) =>
          items.length > 0 ? (
            <Table items={items} columns={COLUMNS} />
          ) : (
            <Empty>Nothing rose in the last seven days of this period.</Empty>
          )
        }
      </Loaded>
    </Panel>
  );
}

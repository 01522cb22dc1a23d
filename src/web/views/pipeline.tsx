import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { request, useAction, useApi, useRole } from '../api.ts';
import { capitalize, formatNumber, formatTime, gapText, plural, webLink } from '../format.ts';
import { Paged } from '../parts/paged.tsx';
import { Empty, ErrorMessage, Figures, Heading, Loaded, Panel } from '../parts/panel.tsx';
import { useStatus } from '../parts/problems.tsx';
import { LiveSourcesPanel, SourcesPanel } from '../parts/sources-panel.tsx';
import { Bars, type Column, Table } from '../parts/table.tsx';
import type { Batch, Counts, Rejection, Status } from '../types.ts';

/** Each step of the funnel, and the outcomes that are removed before that step. */
const STEPS: [string, (keyof Counts)[]][] = [
  ['Read', []],
  ['Records', ['rejected', 'skipped']],
  ['New', ['repeated']],
  ['Relevant', ['irrelevant']],
  ['Indexed', ['observation', 'duplicate']],
];

function Funnel({ counts }: { counts: Counts }): JSX.Element {
  let left = counts.read;
  const items = STEPS.map(([step, outcomes]) => {
    for (const outcome of outcomes) left -= counts[outcome];
    const excluded = outcomes.map((outcome) => `${formatNumber(counts[outcome])} ${outcome}`).join(', ');
    return { name: step, note: excluded && `excluding ${excluded}`, count: left };
  });
  return <Bars items={items} total={counts.read} />;
}

function Run({ batch }: { batch: Batch }): JSX.Element {
  const url = webLink(batch.url);
  return (
    <>
      {url ? (
        <a href={url} target="_blank" rel="noopener noreferrer">
          {batch.name} ↗
        </a>
      ) : (
        batch.name
      )}
      {batch.error && <small class="under">{batch.error}</small>}
    </>
  );
}

const BATCH_COLUMNS: Column<Batch>[] = [
  { name: 'Batch', cell: (batch) => <Run batch={batch} /> },
  { name: 'State', cell: ({ state }) => <span class={state === 'parked' ? 'tag alarm' : 'tag'}>{state}</span> },
  { name: 'Created', cell: (batch) => formatTime(batch.created_at), minor: true },
  ...(['read', 'indexed', 'duplicate', 'irrelevant', 'rejected'] as const).map((name) => ({
    name: capitalize(name),
    cell: ({ counts }: Batch) => (counts ? formatNumber(counts[name]) : '–'),
    numeric: true,
    minor: name !== 'read',
  })),
];

const REJECTION_COLUMNS: Column<Rejection>[] = [
  { name: 'Reason', cell: (item) => item.reason },
  { name: 'From', cell: (item) => item.origin ?? item.topic, minor: true },
  { name: 'When', cell: (item) => formatTime(item.time), minor: true },
  { name: 'Excerpt', cell: (item) => <code class="excerpt">{item.text}</code> },
];

const DELIVERY_COLUMNS: Column<Status['failed_deliveries'][number]>[] = [
  { name: 'Delivery', cell: (item) => item.id },
  { name: 'Cause', cell: (item) => item.cause },
  { name: 'Set aside', cell: (item) => formatTime(item.failed_at), minor: true },
];

const batchTable = (items: Batch[]): JSX.Element => <Table items={items} columns={BATCH_COLUMNS} />;

function Retry({ path, one, many }: { path: string; one: string; many: string }): JSX.Element | null {
  const mayRetry = useRole('admin');
  const [retried, setRetried] = useState<number>();
  const { run, error } = useAction();
  if (!mayRetry) return null;
  const retry = async (): Promise<void> => {
    setRetried((await request<{ retried: number }>(path, 'POST', {})).retried);
  };
  return (
    <>
      <span role="status">{retried !== undefined && `Retrying ${plural(retried, one, many)}`}</span>
      <ErrorMessage message={error} />
      <button type="button" class="primary" onClick={() => run(retry)}>
        Retry all
      </button>
    </>
  );
}

function Health({ status }: { status: Status }): JSX.Element {
  const notices = [
    ...status.problems,
    ...status.warnings,
    ...status.failing
      .filter(({ state }) => state === 'retrying')
      .map(({ batch, cause }) => `${batch} is retrying: ${cause}`),
    ...status.gaps.map(gapText),
    ...status.backfills.map(({ id, state, done, total }) => `Backfill ${id} is ${state}: ${done} of ${total}`),
  ];
  const { lag, pending, outbox, vectors, rejected } = status;
  return (
    <>
      <Panel title="Current status" csv={[{ lag, pending, outbox, vectors, rejected, failing: status.failing.length }]}>
        <Figures
          values={{
            'Lag, in messages': lag ?? 'unknown',
            'Failing batches': status.failing.length,
            'Waiting to be indexed': pending,
            'Waiting to be sent': outbox,
            Vectors: vectors ?? 'unknown',
            Rejected: rejected,
          }}
        />
      </Panel>
      {notices.map((notice) => (
        <p key={notice} class="notice">
          {notice}
        </p>
      ))}
      {status.failed_deliveries.length > 0 && (
        <Panel
          title="Failed deliveries"
          csv={status.failed_deliveries}
          controls={<Retry path="/api/deliveries/retry" one="delivery" many="deliveries" />}
        >
          <Table items={status.failed_deliveries} columns={DELIVERY_COLUMNS} />
        </Panel>
      )}
      {status.failing.some(({ state }) => state === 'parked') && (
        <Paged
          title="Parked batches"
          path="/api/batches"
          query={{ state: 'parked' }}
          parameter="parked_page"
          controls={<Retry path="/api/batches/retry" one="batch" many="batches" />}
          empty="No batches are parked now."
        >
          {batchTable}
        </Paged>
      )}
    </>
  );
}

export function PipelineView(): JSX.Element {
  const status = useStatus();
  const counts = useApi<Counts>('/api/counts');
  const temporal = webLink(status.data?.urls.temporal ?? null);
  return (
    <>
      <Heading title="Pipeline" note="Every message read has exactly one outcome.">
        {temporal && (
          <a class="button" href={temporal} target="_blank" rel="noopener noreferrer">
            Temporal Web UI ↗
          </a>
        )}
      </Heading>
      <Loaded fetched={status}>{(data) => <Health status={data} />}</Loaded>
      <div class="columns even">
        <Panel title="Outcomes" csv={counts.data && [counts.data]}>
          <Loaded fetched={counts}>
            {(data) =>
              data.read > 0 ? (
                <Funnel counts={data} />
              ) : (
                <Empty>
                  Nothing has been read. Start with <code>tocsin ingest FILE</code>.
                </Empty>
              )
            }
          </Loaded>
        </Panel>
        <SourcesPanel fetched={status} />
      </div>
      <LiveSourcesPanel fetched={status} />
      <Paged
        title="Batches"
        path="/api/batches"
        limit={10}
        empty="There are no batches yet, because no message has arrived."
      >
        {batchTable}
      </Paged>
      <Paged<Rejection>
        title="Rejected records"
        path="/api/rejections"
        parameter="rejected_page"
        limit={10}
        empty="Nothing has been rejected."
      >
        {(items) => <Table items={items} columns={REJECTION_COLUMNS} />}
      </Paged>
    </>
  );
}

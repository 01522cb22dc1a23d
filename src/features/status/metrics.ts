import { once } from 'node:events';
import { createServer } from 'node:http';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { messageOf, TocsinError } from '../../domain/errors.ts';
import { OUTCOMES, STATES } from '../../domain/records/outcomes.ts';
import type { Context } from '../../platform/context.ts';
import { splitAddress } from '../../platform/settings/address.ts';
import type { Attempt } from '../ingest/index.ts';
import { status } from './status.ts';

const STAGE_SECONDS = [0.01, 0.05, 0.25, 1, 5, 30, 120];

/** Prometheus metrics. Counters cover this command's workers, and gauges the whole system. */
export class Metrics {
  private readonly registry = new Registry();
  private readonly messages = new Counter({
    ...this.named('messages_total', 'Messages in committed batches'),
    labelNames: ['outcome'],
  });
  private readonly seconds = new Histogram({
    ...this.named('stage_seconds', 'Time of each attempt that succeeded'),
    labelNames: ['stage'],
    buckets: STAGE_SECONDS,
  });
  private readonly failures = new Counter({
    ...this.named('stage_failures_total', 'Attempts that failed'),
    labelNames: ['stage', 'kind'],
  });

  constructor(private readonly context: Context) {
    for (const outcome of OUTCOMES) this.messages.inc({ outcome }, 0);
  }

  readonly record = ({ stage, seconds, failure, counts }: Attempt): void => {
    if (failure) this.failures.inc({ stage, kind: failure });
    else this.seconds.observe({ stage }, seconds);
    if (counts) for (const outcome of OUTCOMES) this.messages.inc({ outcome }, counts[outcome]);
  };

  /** A gauge that can't be read is omitted, never reported as zero. */
  async text(): Promise<string> {
    const gauges = new Registry();
    const gauge = (name: string, help: string, labelNames: string[] = []): Gauge =>
      new Gauge({ ...this.named(name, help, gauges), labelNames });
    const now = await status(this.context).catch(() => undefined);
    gauge('problems', 'Problems that `tocsin status` lists, or 1 if it fails').set(now?.problems.length ?? 1);
    if (now) {
      const records = gauge('records', 'Stored records', ['state']);
      for (const state of [...STATES, 'pending', 'rejected'] as const) records.set({ state }, now[state]);
      if (now.lag !== null) gauge('lag', 'Offsets that no committed batch covers').set(now.lag);
      if (now.vectors !== null) gauge('vectors', 'Vectors in Chroma').set(now.vectors);
      gauge('outbox', 'Outgoing messages not yet sent').set(now.outbox);
      const failing = gauge('failing_batches', 'Batches that are failing', ['state']);
      for (const state of ['retrying', 'parked'])
        failing.set({ state }, now.failing.filter((row) => row.state === state).length);
    }
    return `${await this.registry.metrics()}\n${await gauges.metrics()}`;
  }

  /** Serves `/metrics` at `host:port`, and returns a function that stops it. */
  async serve(address: string): Promise<() => void> {
    const server = createServer(async ({ url }, response) => {
      if (url?.split('?')[0] !== '/metrics') response.writeHead(404).end();
      else response.setHeader('content-type', this.registry.contentType).end(await this.text());
    });
    const { host, port } = splitAddress(address);
    server.listen(port, host);
    await once(server, 'listening').catch((error: unknown) => {
      throw new TocsinError(
        `Can't serve metrics at ${address}: ${messageOf(error)}. Choose another --metrics-address.`,
      );
    });
    return () => server.close().closeAllConnections();
  }

  private named(
    name: string,
    help: string,
    registry = this.registry,
  ): { name: string; help: string; registers: Registry[] } {
    return { name: `tocsin_${name}`, help, registers: [registry] };
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import { outageOf } from './outages.ts';
import type { Report } from './report.ts';

/** At the start of a command: long enough for a server to restart, short enough for a wrong address. */
export const STARTUP_RETRY_MS = 10_000;

const QUIET_MS = 1500;
const LONGEST_PAUSE_MS = 2000;

interface RetryOptions {
  report: Report;
  signal?: AbortSignal;
  /** By default there is no limit. */
  ms?: number;
}

/** Waits out outages with backoff, and says what it is waiting for. */
export async function retryDuringOutage<Result>(
  work: () => Promise<Result>,
  { report, signal, ms = Infinity }: RetryOptions,
): Promise<Result> {
  const started = Date.now();
  let reported = '';
  for (let pause = 100; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return await work();
    } catch (error) {
      const outage = outageOf(error);
      const waited = Date.now() - started;
      if (!outage || waited > ms) throw outage ?? error;
      if (waited > QUIET_MS && reported !== outage.service) {
        reported = outage.service;
        report(`Waiting for ${outage.service}: ${outage.detail}`);
      }
      await sleep(pause, undefined, { signal });
    }
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import { DiskFull } from '../domain/errors.ts';
import { outageOf } from './outages.ts';
import type { Report } from './report.ts';

/** How long to retry when a command starts: long enough for a server to restart, yet a wrong address fails quickly. */
export const STARTUP_RETRY_MS = 10_000;

const REPORT_AFTER_MS = 1500;
const LONGEST_PAUSE_MS = 2000;

interface RetryOptions {
  report: Report;
  signal?: AbortSignal;
  /** How long to keep retrying. By default there is no limit. */
  ms?: number;
  /** By default a full disk ends the retries, because only a person can fix it. */
  waitForSpace?: boolean;
}

/** Retries `work` with backoff during outages, and reports which server it is waiting for. */
export async function retryDuringOutage<Result>(
  work: () => Promise<Result>,
  { report, signal, ms = Infinity, waitForSpace = false }: RetryOptions,
): Promise<Result> {
  const started = Date.now();
  let reported = '';
  for (let pause = 100; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return await work();
    } catch (error) {
      const outage = outageOf(error);
      const waited = Date.now() - started;
      if (!outage || waited > ms || (outage instanceof DiskFull && !waitForSpace)) throw outage ?? error;
      if (waited > REPORT_AFTER_MS && reported !== outage.service) {
        reported = outage.service;
        report(`Waiting for ${outage.service}: ${outage.detail}`);
      }
      await sleep(pause, undefined, { signal });
    }
  }
}

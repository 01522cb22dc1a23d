import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { messageOf, TocsinError } from '../../domain/errors.ts';
import { observedCounts, stepsNeeded } from '../../domain/statistics/forecast/history.ts';
import { type Fit, type ForecastPoint, forecastPoints } from '../../domain/statistics/forecast/points.ts';
import type { Series } from '../../domain/statistics/series.ts';
import { packagePath } from '../../platform/package-path.ts';
import type { FitRequest } from './prophet-thread.ts';

export type { ForecastPoint };

/** The WASM module leaks about half a kilobyte per fitted step, which is freed only when its thread exits. */
const STEPS_PER_THREAD = 50_000;

let thread: Worker | undefined;
let stepsFitted = 0;
let queue: Promise<unknown> = Promise.resolve();

/** A point for every step of the series and each step ahead, or null with too little history. */
export async function forecastSeries(series: Series, aheadSteps: number): Promise<ForecastPoint[] | null> {
  const counts = observedCounts(series);
  if (counts.length < stepsNeeded(series)) return null;
  const length = series.counts.length + aheadSteps;
  const [level = 0] = counts;
  // As in Python's Prophet, a constant series skips the optimizer, which would find no optimum.
  if (counts.every((count) => count === level)) {
    const steps = Array.from({ length }, () => ({ trend: level, forecast: level }));
    return forecastPoints(series, { steps, noise: 0, slopeChanges: [] });
  }
  const fit = queue.then(() => fitInThread({ series, length }));
  queue = fit.catch(() => {});
  return forecastPoints(series, await fit);
}

/** Must not be called concurrently. Using a thread also stops a long fit from blocking heartbeats. */
async function fitInThread(request: FitRequest): Promise<Fit> {
  thread ??= new Worker(packagePath('dist', 'prophet-thread.js'), { execArgv: [] });
  thread.ref();
  try {
    thread.postMessage(request);
    const [fit] = await once(thread, 'message');
    stepsFitted += request.length;
    if (stepsFitted >= STEPS_PER_THREAD) await endThread();
    return fit;
  } catch (error) {
    await endThread();
    const [cause] = messageOf(error).split('\n');
    throw new TocsinError(`Prophet could not fit the series (${cause}). Try a longer or shorter date range.`);
  } finally {
    thread?.unref();
  }
}

async function endThread(): Promise<void> {
  await thread?.terminate();
  thread = undefined;
  stepsFitted = 0;
}

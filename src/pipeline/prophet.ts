import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Prophet, ProphetOptimizedParams, ProphetOptions } from '@bsull/augurs/prophet';
import { messageOf, TocsinError } from '../errors.ts';
import { observedCounts, stepsNeeded } from '../signals/forecast/history.ts';
import { type Fit, type ForecastPoint, forecastPoints } from '../signals/forecast/points.ts';
import { dayAt, type Series } from '../signals/series.ts';

export { MIN_HISTORY } from '../signals/forecast/history.ts';
export type { ForecastPoint };

/** The shim's own types leave this out. */
interface WasiCli {
  stderr: { getStderr(): object };
}

interface Engine {
  Prophet: typeof Prophet;
  optimizer: ProphetOptions['optimizer'];
}

/**
 * Prophet starts with every change of slope at zero, on a kink of their prior, where Stan's line search can stall.
 * Python then turns to Newton's method, which this build lacks, so the search starts again from beside the kink.
 */
const STARTING_SLOPE_CHANGES = [0, 0.001, -0.01, 0.1];

let engine: Promise<Engine> | undefined;

/** A point for every step of the series and each step ahead, or null with less history than MIN_HISTORY. */
export async function forecastSeries(series: Series, aheadSteps: number): Promise<ForecastPoint[] | null> {
  const counts = observedCounts(series);
  if (counts.length < stepsNeeded(series)) return null;
  const length = series.counts.length + aheadSteps;
  const [level = 0] = counts;
  // As in Python's Prophet, a constant series never reaches the optimizer, which has no optimum to find in it.
  if (counts.every((count) => count === level)) {
    const steps = Array.from({ length }, () => ({ trend: level, forecast: level }));
    return forecastPoints(series, { steps, noise: 0, slopeChanges: [] });
  }
  engine ??= loadEngine();
  return forecastPoints(series, fitProphet(await engine, series, length));
}

async function loadEngine(): Promise<Engine> {
  const { Prophet, initSync } = await import('@bsull/augurs/prophet');
  const { optimizer } = await import('@bsull/augurs-prophet-wasmstan');
  // The package's own loader uses fetch, which can't read files, and its exports leave the WASM out.
  const folder = dirname(createRequire(import.meta.url).resolve('@bsull/augurs/prophet'));
  initSync({ module: await readFile(join(folder, 'prophet_bg.wasm')) });
  // Stan reports each stalled attempt on its own standard error, as well as by throwing.
  const { stderr } = (await import('@bytecodealliance/preview2-shim/cli')) as unknown as WasiCli;
  Object.assign(stderr.getStderr(), { write() {}, blockingWriteAndFlush() {} });
  return { Prophet, optimizer };
}

function fitProphet({ Prophet, optimizer }: Engine, series: Series, length: number): Fit {
  const times = Array.from({ length }, (_, index) => Date.parse(dayAt(series, index)) / 1000);
  const counts = observedCounts(series);
  // The model keeps its fitted parameters to itself, so they are taken on their way back from the optimizer.
  let fitted: ProphetOptimizedParams | undefined;
  const model = new Prophet({
    uncertaintySamples: 0,
    optimizer: {
      optimize(initial, data, options) {
        const output = firstToConverge((start) =>
          optimizer.optimize({ ...initial, delta: initial.delta.map(() => start) }, data, options),
        );
        fitted = output.params;
        return output;
      },
    },
  });
  try {
    model.fit({ ds: times.filter((_, index) => typeof series.counts[index] === 'number'), y: counts }, { seed: 1 });
    if (!fitted) throw new Error('Prophet did not run its optimizer.');
    const { trend, yhat } = model.predict({ ds: times });
    const scale = counts.reduce((most, count) => Math.max(most, Math.abs(count)), 0);
    return {
      steps: yhat.point.map((forecast, index) => ({ trend: trend.point[index] ?? forecast, forecast })),
      noise: fitted.sigmaObs * scale,
      slopeChanges: Array.from(fitted.delta, (change) => change * scale),
    };
  } catch (error) {
    const cause = messageOf(error).split('\n')[0];
    throw new TocsinError(`Prophet could not fit the series (${cause}). Try a longer or shorter stretch of it.`);
  } finally {
    model.free();
  }
}

function firstToConverge<T>(optimize: (start: number) => T): T {
  let failure: unknown;
  for (const start of STARTING_SLOPE_CHANGES) {
    try {
      return optimize(start);
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { initSync, Prophet, type ProphetOptimizedParams, type ProphetOptions } from '@bsull/augurs/prophet';
import { optimizer } from '@bsull/augurs-prophet-wasmstan';
import * as wasi from '@bytecodealliance/preview2-shim/cli';
import { observedCounts } from '../../domain/statistics/forecast/history.ts';
import type { Fit } from '../../domain/statistics/forecast/points.ts';
import { dayAt, type Series, STEP_DAYS, stepOf } from '../../domain/statistics/series.ts';

export interface FitRequest {
  series: Series;
  /** The steps of the series and those ahead. */
  length: number;
}

/**
 * Prophet initialises every slope change to zero, which is a kink in their prior where Stan's line search can stall.
 * Python's Prophet falls back to Newton's method. This build lacks it, so the search is retried from nearby values.
 */
const STARTING_SLOPE_CHANGES = [0, 0.001, -0.01, 0.1];

// The package's own loader uses fetch, which can't read files, and the package does not export the WASM file.
const folder = dirname(createRequire(import.meta.url).resolve('@bsull/augurs/prophet'));
initSync({ module: readFileSync(join(folder, 'prophet_bg.wasm')) });

// Stan reports a stalled start on stderr as well as by throwing, so silence it. The shim's types omit the stream.
const { stderr } = wasi as unknown as { stderr: { getStderr(): object } };
Object.assign(stderr.getStderr(), { write() {}, blockingWriteAndFlush() {} });

parentPort?.on('message', (request: FitRequest) => parentPort?.postMessage(fitProphet(request)));

function fitProphet({ series, length }: FitRequest): Fit {
  const times = Array.from({ length }, (_, index) => Date.parse(dayAt(series, index)) / 1000);
  const counts = observedCounts(series);
  // The model does not expose its fitted parameters, so they are captured from the optimizer's output.
  let fitted: ProphetOptimizedParams | undefined;
  const model = new Prophet({
    uncertaintySamples: 0,
    ...seasonalityOf(series),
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
  } finally {
    model.free();
  }
}

/** Prophet's defaults would fit a weekly pattern to days that are never sampled, and more of a yearly one than months show. */
function seasonalityOf(series: Series): Partial<ProphetOptions> {
  const { counts, stepDays } = series;
  const off = { type: 'manual', enabled: false } as const;
  const days = counts.flatMap((count, index) => (count === null ? [] : dayAt(series, index)));
  if (stepDays === 1) return stepOf(days) === 'irregular' ? { weeklySeasonality: off } : {};
  if (stepDays < STEP_DAYS.month) return {};
  const order = Math.floor(STEP_DAYS.year / stepDays / 3);
  return { yearlySeasonality: order > 0 && counts.length * stepDays >= 720 ? { type: 'fourier', order } : off };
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

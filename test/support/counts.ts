import { seededRandom } from '../../src/domain/analysis/classifier/sample.ts';
import { detect } from '../../src/domain/statistics/detection/index.ts';

export const judge = (counts, options = {}, stepDays = 1) => detect({ start: '2020-01-06', stepDays, counts }, options);
export const last = (counts, options = {}, stepDays = 1) => judge(counts, options, stepDays).at(-1);
export const days = (length, count) =>
  Array.from({ length }, (_, day) => (typeof count === 'function' ? count(day) : count));

export function alertsIn(counts, from = 0, stepDays = 1) {
  return judge(counts, {}, stepDays).flatMap(({ alert }, day) => (alert && day >= from ? [day] : []));
}

/** Poisson counts with these means. */
export function withNoise(means, seed = 1) {
  const random = seededRandom(seed);
  const wait = () => -Math.log(1 - random());
  return means.map((mean) => {
    let count = 0;
    for (let time = wait(); time < mean; time += wait()) count++;
    return count;
  });
}

/** Weekly counts with one wave a year, which peaks in its 26th week. */
export function seasons(peaks, { base = 100, shift = 0 } = {}) {
  return peaks.flatMap((peak) =>
    days(52, (week) => Math.round(base + peak * Math.exp(-((week - 26 - shift) ** 2) / 32))),
  );
}

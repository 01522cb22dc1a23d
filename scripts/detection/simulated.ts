import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { alphaFor, detect, METHODS, type Method } from '../../src/domain/statistics/detection/index.ts';

const JUDGED_DAYS = 343;
const LAST_TUNING_REPLICATE = 6;

interface Simulation {
  replicate: number;
  counts: number[];
  injected: number[];
}

export function printSimulated(folder: string, tuning: boolean): void {
  const simulations = readFileSync(join(folder, 'series/simulated_outbreaks.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line): Simulation => JSON.parse(line))
    .filter(({ replicate }) => replicate <= LAST_TUNING_REPLICATE === tuning);
  console.log(`\n${simulations.length} series\n`);
  console.log('| Method | Alpha | Outbreaks found | False alert days a year, per series | Median delay, days |');
  console.log('|---|---|---|---|---|');
  for (const method of METHODS) {
    for (const sensitivity of ['low', 'normal', 'high'] as const) {
      const alpha = alphaFor(method, sensitivity);
      console.log(`| \`${method}\`, ${sensitivity} | ${alpha} | ${score(simulations, method, alpha).join(' | ')} |`);
    }
  }
}

function score(simulations: Simulation[], method: Method, alpha: number): string[] {
  const delays: number[] = [];
  let [outbreaks, falseAlerts, quietDays] = [0, 0, 0];
  for (const { counts, injected } of simulations) {
    const from = counts.length - JUDGED_DAYS;
    const outbreak = injected.flatMap((cases, index) => (cases > 0 ? [index] : []));
    const [first = 0, last = 0] = [outbreak[0], outbreak.at(-1)];
    if (outbreak.length > 0) outbreaks++;
    let found = false;
    detect({ start: '2010-01-04', stepDays: 1, counts }, { method, alpha, from }).forEach(({ alert }, offset) => {
      const day = from + offset;
      if (day < first || day > last) {
        quietDays++;
        if (alert) falseAlerts++;
      } else if (alert && !found) {
        found = true;
        delays.push(day - first);
      }
    });
  }
  delays.sort((a, b) => a - b);
  const median = ((delays[(delays.length - 1) >> 1] ?? Number.NaN) + (delays[delays.length >> 1] ?? Number.NaN)) / 2;
  const share = (100 * delays.length) / outbreaks;
  return [`${share.toFixed(1)}%`, ((falseAlerts / quietDays) * 365).toFixed(1), String(median)];
}

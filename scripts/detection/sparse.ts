// Simulated series of a rare disease: steady ones, and outbreaks that spread from person to person.
import { seededRandom } from '../../src/domain/analysis/classifier/sample.ts';
import { detect } from '../../src/domain/statistics/detection/index.ts';

const YEAR = 365;
const SERIES = 200;
const OUTBREAK_DAYS = 200;
const SIZE = { least: 10, most: 300 };

type Random = () => number;

function poisson(random: Random, mean: number): number {
  let count = 0;
  for (let product = random(); product > Math.exp(-mean); product *= random()) count++;
  return count;
}

function alertsOf(counts: number[], from: number): boolean[] {
  return detect({ start: '2020-01-06', stepDays: 1, counts }, { from }).map(({ alert }) => alert);
}

/** As measles might spread: 9 to 16 days between generations, reports up to 5 days late, and control after 10 weeks. */
function outbreak(random: Random): number[] {
  const counts = Array<number>(OUTBREAK_DAYS).fill(0);
  const reproduction = 0.8 + random();
  const onsets = [0];
  for (const [number, day] of onsets.entries()) {
    if (number >= SIZE.most || day >= OUTBREAK_DAYS - 6) break;
    const reported = day + Math.floor(random() * 6);
    counts[reported] = (counts[reported] ?? 0) + 1;
    const infected = poisson(random, -Math.log(1 - random()) * reproduction * (day > 70 ? 0.5 : 1));
    for (let each = 0; each < infected; each++) onsets.push(day + 9 + Math.floor(random() * 8));
  }
  return sum(counts) >= SIZE.least ? counts : outbreak(random);
}

const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);

export function printSparse(seed: number): void {
  const random = seededRandom(seed);
  const steady = (days: number, rate: number): number[] => Array.from({ length: days }, () => poisson(random, rate));
  console.log('\n| Steady cases a day | False alert days a year |\n|---|---|');
  for (const rate of [0.01, 0.03, 0.1, 0.2, 0.3]) {
    const alerts = Array.from({ length: SERIES }, () => alertsOf(steady(3 * YEAR, rate), 0).filter(Boolean).length);
    console.log(`| ${rate} | ${(sum(alerts) / (3 * SERIES)).toFixed(2)} |`);
  }

  console.log('\n| History before the outbreak | Found | By the fifth case |\n|---|---|---|');
  for (const [days, rate] of [
    [YEAR, 0],
    [YEAR, 0.005],
    [YEAR, 0.02],
    [60, 0],
  ] as const) {
    const casesBefore = Array.from({ length: SERIES }, () => {
      const counts = outbreak(random);
      const first = alertsOf([...steady(days, rate), ...counts], days).indexOf(true);
      return first < 0 ? Infinity : sum(counts.slice(0, first));
    });
    const share = (limit: number): string =>
      `${((100 * casesBefore.filter((cases) => cases < limit).length) / SERIES).toFixed(1)}%`;
    console.log(`| ${days} days at ${rate} cases a day | ${share(Infinity)} | ${share(5)} |`);
  }
}

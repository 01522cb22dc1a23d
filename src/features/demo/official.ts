import * as z from 'zod';
import { currentCity } from '../../domain/city/current.ts';
import { startOfCityDay } from '../../domain/records/time.ts';
import { addDays } from '../../domain/statistics/series.ts';
import { readYaml } from '../../platform/files/bundled/data-files.ts';
import type { Line } from './day.ts';
import { districtShares } from './places.ts';
import { Random } from './random.ts';
import { officialCount } from './shapes.ts';

const positive = z.number().positive();
const waveSchema = z.strictObject({ base: positive, peak: positive, peakInWeeks: positive, width: positive });
const officialSchema = z.strictObject({
  weeks: z.int().positive(),
  diseases: z.array(
    z.strictObject({
      name: z.string(),
      wave: waveSchema,
      breakdowns: z.record(z.string(), z.record(z.string(), positive)).default({}),
    }),
  ),
});

const YEAR_WEEKS = 52;
/** Detection judges a weekly series from its sixth week, and would alert on one that starts in a rising wave. */
const BREAKDOWN_WEEKS = 5;
/** A count is within this share of its wave. */
const NOISE = 0.06;
/** A week ends on Saturday, and is published as Monday begins, so the latest week is the same all day. */
const PUBLISHED_AFTER_DAYS = 2;

/** The weekly counts published by `today`. Their values depend only on how many weeks ago they are. */
export function officialLines(today: string, seed: number): Line[] {
  const { weeks, diseases } = readYaml('demo/official.yaml', officialSchema);
  const byDistrict = { [currentCity().words.district]: districtShares() };
  const monday = addDays(today, -((new Date(today).getUTCDay() + 6) % 7));
  return Array.from({ length: weeks }, (_, weeksAgo) => {
    const published = addDays(monday, -7 * weeksAgo);
    const saturday = addDays(published, -PUBLISHED_AFTER_DAYS);
    const rows = diseases.flatMap(({ name, wave, breakdowns }) => {
      const metric = `${name} cases (made up)`;
      const noise = NOISE * (2 * new Random(seed, name, weeksAgo).next() - 1);
      const total = Math.round(heightOf(wave, weeksAgo) * (1 + noise));
      const all = { ...(Object.keys(breakdowns).length > 0 && byDistrict), ...breakdowns };
      const parts = Object.entries(weeksAgo < BREAKDOWN_WEEKS ? all : {}).flatMap(([by, shares]) =>
        split(total, shares).map(([part, count]) => officialCount(saturday, `${metric} by ${by}`, part, count)),
      );
      return [officialCount(saturday, metric, 'Total', total), ...parts];
    });
    const time = startOfCityDay(published).getTime();
    return rows.map((row) => ({ time, text: JSON.stringify(row) }));
  }).flat();
}

function heightOf({ base, peak, peakInWeeks, width }: z.infer<typeof waveSchema>, weeksAgo: number): number {
  const beforePeak = (weeksAgo + peakInWeeks) % YEAR_WEEKS;
  const distance = Math.min(beforePeak, YEAR_WEEKS - beforePeak);
  return base + (peak - base) * Math.exp(-((distance / width) ** 2) / 2);
}

/** Rounds the running sum rather than each part, so that the parts add up to the total. */
function split(total: number, shares: Record<string, number>): [string, number][] {
  let sum = 0;
  return Object.entries(shares).map(([part, share]) => {
    const before = Math.round(total * sum);
    sum += share;
    return [part, Math.round(total * sum) - before];
  });
}

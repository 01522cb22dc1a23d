import { cityDay } from '../../../src/domain/records/time.ts';
import { addDays } from '../../../src/domain/statistics/series.ts';
import { detectRises } from '../../../src/features/alerts/detect.ts';
import { scanClusters } from '../../../src/features/alerts/scan.ts';
import { listSituations } from '../../../src/features/situations/list.ts';
import { updateSituations } from '../../../src/features/situations/update.ts';
import { select } from '../../../src/platform/postgres/database.ts';
import { seasons } from '../../support/counts.ts';
import { newPipeline } from '../../support/stages.ts';
import { post } from '../../support/store.ts';

const TODAY = cityDay(new Date());

/** Day 0 is the day before the tests began, so that nothing is dated in the future. */
export const day = (n) => addDays(TODAY, n - 1);

const at = (n) => ({ created_at: `${day(n)}T12:00:00` });

/** That many reports on each day, the last of which is `last`. */
export function reports(counts, last = 0, text = 'I have the flu', more = {}) {
  return counts.flatMap((count, index) => {
    const n = last + index + 1 - counts.length;
    return Array.from({ length: count }, (_, i) => post(`${text}/${n}/${i}`, text, { ...at(n), ...more }));
  });
}

/** Forty days of collection, with one report of flu on each. */
export const background = () => [
  ...reports(Array(40).fill(1), 0, 'Hello'),
  ...reports(Array(40).fill(1), 0, 'I got the flu'),
];

/** Weekly counts with an ordinary flu season that is two weeks from its peak. */
export function fluSeason() {
  const counts = seasons([4000, 5000, 4500, 4800]).slice(0, 3 * 52 + 25);
  return counts.map((value, week) => ({
    date: day(7 * (week + 1 - counts.length) - 3),
    metric: 'Influenza cases',
    submetric: 'Total',
    value,
  }));
}

export const HEADLINES = [
  'Uganda confirms Ebola outbreak with 9 cases',
  'Ebola cases in Uganda rise to 14, health ministry says',
  'Ebola outbreak spreads in Uganda: 21 cases and 4 deaths reported',
].map((title, n) => ({ title, url: `https://news${n}.example.org/ebola`, publishedAt: `${day(2 * n - 4)}T15:00:00Z` }));

export async function newSite(settings = {}) {
  const pipeline = await newPipeline(settings);
  const messages = `select convert_from(value, 'UTF8') as value, "offset" as n from log_messages where topic = 'tocsin.situations'
    union all select value, 1000000 + id from outbox where topic = 'tocsin.situations' order by n`;
  return {
    ...pipeline,
    async add(records, { today = cityDay(new Date()), scan = false } = {}) {
      if (records.length > 0) await pipeline.ingest(records);
      await detectRises(pipeline, today);
      if (scan) await scanClusters(pipeline, today);
      await updateSituations(pipeline, today);
    },
    list: (options = {}) => listSituations(pipeline, options),
    events: async () => (await select(pipeline.db, messages)).map(({ value }) => JSON.parse(value).event),
  };
}

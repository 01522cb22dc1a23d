import { expect, test } from 'vitest';
import { type Fingerprint, isDuplicate } from '../../../src/domain/analysis/duplicates/fingerprint.ts';
import { parseMessage } from '../../../src/domain/records/parse.ts';
import { cityDay } from '../../../src/domain/records/time.ts';
import { type Case, scan } from '../../../src/domain/statistics/clusters/index.ts';
import { detect } from '../../../src/domain/statistics/detection/index.ts';
import { addDays, daysBetween, seriesOf } from '../../../src/domain/statistics/series.ts';
import { loadAnalyzer } from '../../../src/features/analysis/analyzer.ts';
import { generate } from '../../../src/features/demo/generate.ts';
import { SYNTHETIC_ID } from '../../../src/features/demo/shapes.ts';

const WEEK_MS = 7 * 86_400_000;
const analyzer = loadAnalyzer();

function recordsAt(now: Date) {
  const parsed = generate(now).map(({ text }) => parseMessage(Buffer.from(text), 'other.health'));
  const records = parsed.flatMap((each) => (each.outcome === 'record' ? each.record : []));
  return { records, rejected: parsed.length - records.length };
}

/** Counts as the view `internal_counted_records` does. */
function countedAt(now: Date) {
  const seen = new Map<number, { print: Fingerprint; time: number }[]>();
  return recordsAt(now).records.flatMap((record) => {
    const { relevant, mention, diseases, hazards, syndromes } = analyzer.score(record);
    const time = Number(record.time);
    const day = cityDay(new Date(time));
    if (!relevant || record.observation) return [];
    const print = analyzer.fingerprint(record);
    if (print) {
      const earlier = print.keys.flatMap((key) => seen.get(key) ?? []);
      if (earlier.some((other) => time - other.time <= WEEK_MS && isDuplicate(print, other.print))) return [];
      for (const key of print.keys) seen.set(key, [...(seen.get(key) ?? []), { print, time }]);
    }
    const kind = record.kind === 'complaint' ? 'complaints' : mention;
    if (kind === 'figurative') return [];
    const subjects = [...(kind === 'complaints' && diseases.length === 0 ? hazards : diseases), ...syndromes];
    const place = analyzer.locate(record);
    return subjects.map((subject) => ({ id: record.id, series: `${kind}/${subject}`, day, ...place }));
  });
}

async function alertsAt(now: Date): Promise<string[]> {
  const counted = countedAt(now);
  const days = counted.map(({ day }) => day).sort();
  const [first = '', last = ''] = [days[0], days.at(-1)];
  const zeros = Array.from({ length: daysBetween(first, last) + 1 }, (_, i) => [addDays(first, i), 0] as const);
  const counts = new Map<string, Map<string, number>>();
  const cases = new Map<string, Case[]>();
  for (const { id, series, day, borough, latitude, longitude } of counted) {
    for (const name of borough ? [series, `${series}/${borough}`] : [series]) {
      const byDay = counts.get(name) ?? new Map<string, number>(zeros);
      counts.set(name, byDay.set(day, (byDay.get(day) ?? 0) + 1));
    }
    if (latitude === null || longitude === null || series.startsWith('discussion')) continue;
    cases.set(series, [...(cases.get(series) ?? []), { id, day, latitude, longitude }]);
  }
  const alerts = [...counts].flatMap(([name, byDay]) => {
    const latest = detect(seriesOf(byDay, 'day'), { cautious: !/^personal\/[^/]+$/.test(name) }).findLastIndex(
      ({ alert }) => alert,
    );
    return latest < 0 ? [] : `${zeros.length - latest <= 2 ? 'rise' : 'past rise'} ${name}`;
  });
  for (const [series, placed] of cases) {
    for (const { recurrenceDays, ids } of await scan(placed, last)) {
      const place = counted.find(({ id }) => id === ids.at(-1))?.neighborhood;
      if (recurrenceDays >= 365) alerts.push(`cluster ${series}/${place}`);
    }
  }
  return alerts;
}

test.each([
  '2026-03-08T00:01:00-05:00',
  '2026-05-04T06:40:00-04:00',
  '2026-07-14T12:00:00-04:00',
  '2026-09-23T23:59:00-04:00',
  '2026-11-05T00:00:30-05:00',
  '2027-01-01T08:00:00-05:00',
  '2027-02-13T17:00:00-05:00',
])('at %s the outbreak raises alerts, and little else does', async (time) => {
  const alerts = await alertsAt(new Date(time));
  const planted = ['personal', 'complaints'].flatMap((kind) => [
    `cluster ${kind}/Food Poisoning/Jackson Heights`,
    `rise ${kind}/Food Poisoning/Queens`,
    `rise ${kind}/Food Poisoning`,
  ]);
  expect(alerts).toEqual(expect.arrayContaining(planted));
  const others = alerts.filter(
    (alert) => !planted.includes(alert) && !alert.startsWith('rise discussion/Food Poisoning'),
  );
  expect(others.length, others.join(', ')).toBeLessThanOrEqual(2);
});

test('the records come from six sources, are in the past, are marked as synthetic, and link only to example.org', () => {
  const now = new Date('2026-06-10T15:00:00Z');
  const { records, rejected } = recordsAt(now);
  expect(rejected).toBe(2);
  expect(new Set(records.map(({ source }) => source))).toEqual(
    new Set(['reddit', 'bluesky', 'rss', 'nyc_311', 'nyc_press', 'nyc_covid']),
  );
  expect(new Set(records.map(({ id }) => id)).size).toBe(records.length);
  expect(records.filter(({ id, time }) => !id.match(SYNTHETIC_ID) || !time || time > now)).toEqual([]);
  const links = records.flatMap(({ url, links }) => [...(url ? [url] : []), ...links]);
  expect(links.filter((link) => !/^https:\/\/(\w+\.)?example\.org\//.test(link))).toEqual([]);
  expect(records.filter(({ text }) => /[{}|]/.test(text))).toEqual([]);
  const relevant = new Set(records.filter((record) => analyzer.score(record).relevant).map(({ text }) => text));
  expect(relevant.size).toBeGreaterThan(1200);
  expect(relevant.size).toBeLessThan(1700);
});

test("a day's background is the same whenever it is generated, and differs with the seed", () => {
  const dayAsOf = (now: string, seed?: number): string[] =>
    generate(new Date(now), seed).flatMap(({ time, text }) =>
      cityDay(new Date(time)) === '2026-06-09' && !text.includes('-outbreak-') ? text : [],
    );
  const day = dayAsOf('2026-06-10T15:00:00Z');
  expect(day.length).toBeGreaterThan(20);
  expect(dayAsOf('2026-06-17T04:01:00Z')).toEqual(day);
  expect(dayAsOf('2026-06-10T15:00:00Z', 2)).not.toEqual(day);
});

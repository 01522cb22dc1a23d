import { beforeAll, describe, expect, test } from 'vitest';
import { cityDay } from '../../../src/domain/records/time.ts';
import { detect } from '../../../src/domain/statistics/detection/index.ts';
import { daysBetween, seriesOf } from '../../../src/domain/statistics/series.ts';
import { generate } from '../../../src/features/demo/generate.ts';
import { officialLines } from '../../../src/features/demo/official.ts';
import { SYNTHETIC_ID } from '../../../src/features/demo/shapes.ts';
import { alertsOf, indexed, type Read, read, recordsOf } from './reading.ts';

const PLANTED = ['personal/Food Poisoning', 'complaints/Food Poisoning', 'personal/gastrointestinal'].flatMap(
  (series) => [`cluster ${series}/Jackson Heights`, `rise ${series}/Queens`, `rise ${series}`],
);

describe.each([
  '2026-03-08T00:01:00-05:00',
  '2026-06-15T06:40:00-04:00',
  '2026-09-23T23:59:00-04:00',
  '2027-01-01T12:00:00-05:00',
])('at %s', (time) => {
  const today = cityDay(new Date(time));
  let all: Read[];
  let kept: Read[];
  beforeAll(() => {
    all = recordsOf(generate(new Date(time))).map(read);
    kept = indexed(all);
  });

  test('the outbreak raises its alerts, and nothing else raises any', async () => {
    expect((await alertsOf(kept)).sort()).toEqual(PLANTED.toSorted());
  });

  test("the outbreak's posts are distinct reports, and nearly all of the background's are read as reports", () => {
    const outbreak = all.filter(({ record }) => record.id.includes('-outbreak-post'));
    expect(outbreak.length).toBeGreaterThan(50);
    expect(outbreak.filter((post) => post.category !== 'report' || !kept.includes(post))).toEqual([]);
    const background = all.filter(({ record }) => record.id.includes('-report'));
    expect(background.filter(({ category }) => category === 'report').length / background.length).toBeGreaterThan(0.97);
  });

  test('there are enough texts to search, and few enough to embed quickly', () => {
    const texts = new Set(kept.map(({ record }) => record.text));
    expect(texts.size).toBeGreaterThan(1200);
    expect(texts.size).toBeLessThan(1700);
  });

  test.each([
    { disease: 'Marburg', country: 'ZM', region: null, cases: [3, 7, 12, 19, 26, 34, 41], deaths: 14 },
    { disease: "Legionnaires' Disease", country: 'US', region: 'CT', cases: [4, 6, 8, 9, 11], deaths: 1 },
  ])('five outlets or more tell of $disease elsewhere', ({ cases, deaths, ...where }) => {
    const news = kept.filter(({ event }) => event?.disease === where.disease);
    expect(news).toMatchObject(
      cases.map((total) => ({ category: 'event', scope: 'elsewhere', event: { ...where, cases: total } })),
    );
    expect(news.at(-1)?.event?.deaths).toBe(deaths);
    expect(daysBetween(news.at(-1)?.day ?? '', today)).toBeLessThanOrEqual(2);
    expect(new Set(news.map(({ record }) => new URL(record.url ?? '').host)).size).toBeGreaterThanOrEqual(5);
    expect(news.filter(({ record }) => !record.text.startsWith('[Made up]'))).toEqual([]);
  });

  test('flu is high and growing, the other illnesses are quiet, and no official series has ever alerted', () => {
    const series = new Map<string, Map<string, number>>();
    for (const { record, day, diseases } of all) {
      if (!record.observation) continue;
      const name = `${diseases[0]}/${record.observation.submetric}`;
      series.set(name, (series.get(name) ?? new Map<string, number>()).set(day, record.observation.value));
    }
    const judged = new Map([...series].map(([name, weeks]) => [name, detect(seriesOf(weeks, 'week'))]));
    expect([...judged].flatMap(([name, weeks]) => (weeks.some(({ alert }) => alert) ? name : []))).toEqual([]);
    expect(judged.get('Influenza/Total')?.at(-1)).toMatchObject({ level: 'high', trend: 'growing' });
    for (const disease of ['COVID-19', 'RSV', 'Norovirus']) {
      const latest = judged.get(`${disease}/Total`)?.at(-1);
      expect(`${latest?.level} ${latest?.trend}`, disease).toMatch(/^(low|moderate) (steady|declining)$/);
    }
  });
});

test("the latest week's flu cases by borough, and by age group, add up to the total", () => {
  const rows = recordsOf(officialLines('2026-06-10', 1)).flatMap(({ time, observation }) =>
    time && observation && cityDay(time) === '2026-06-06' ? observation : [],
  );
  const sumOf = (by: string): number =>
    rows.reduce((sum, { metric, value }) => sum + (metric === `Influenza cases (made up)${by}` ? value : 0), 0);
  expect(sumOf('')).toBeGreaterThan(1000);
  expect([sumOf(' by borough'), sumOf(' by age group')]).toEqual([sumOf(''), sumOf('')]);
});

test('a second run on a Monday, when counts are published, adds only the hours that have passed', () => {
  const [early, late] = [new Date('2026-06-15T00:00:30-04:00'), new Date('2026-06-15T22:00:00-04:00')];
  expect(generate(late).filter(({ time }) => time <= early.getTime())).toEqual(generate(early));
});

test('the records come from six sources, are in the past, are marked as synthetic, and link only to example.org', () => {
  const now = new Date('2026-06-10T15:00:00Z');
  const lines = generate(now);
  const records = recordsOf(lines);
  expect(lines.length - records.length).toBe(2);
  expect(new Set(records.map(({ source }) => source))).toEqual(
    new Set(['reddit', 'bluesky', 'rss', 'nyc_311', 'nyc_press', 'nyc_covid']),
  );
  expect(new Set(records.map(({ id }) => id)).size).toBe(records.length);
  expect(records.filter(({ id, time }) => !id.match(SYNTHETIC_ID) || !time || time > now)).toEqual([]);
  const links = records.flatMap(({ url, links }) => [...(url ? [url] : []), ...links]);
  expect(links.filter((link) => !/^https:\/\/(\w+\.)?example\.org\//.test(link))).toEqual([]);
  expect(records.filter(({ text }) => /[{}|]/.test(text))).toEqual([]);
});

test("a day's background is the same whenever it is generated, and differs with the seed", () => {
  const dayAsOf = (now: string, seed?: number): string[] =>
    generate(new Date(now), seed).flatMap(({ time, text }) =>
      cityDay(new Date(time)) === '2026-06-09' && !/-(outbreak|elsewhere)/.test(text) ? text : [],
    );
  const day = dayAsOf('2026-06-10T15:00:00Z');
  expect(day.length).toBeGreaterThan(20);
  expect(dayAsOf('2026-06-17T04:01:00Z')).toEqual(day);
  expect(dayAsOf('2026-06-10T15:00:00Z', 2)).not.toEqual(day);
});

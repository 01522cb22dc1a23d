import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom, shuffled } from '../../../src/domain/analysis/classifier/sample.ts';
import { type Case, scan } from '../../../src/domain/statistics/clusters/index.ts';
import { distanceKm, type Point } from '../../../src/domain/statistics/clusters/places.ts';
import { addDays } from '../../../src/domain/statistics/series.ts';

const TODAY = '2025-03-10';
const HERE = { latitude: 40.7, longitude: -73.9 };
const THERE = { latitude: 40.78, longitude: -73.98 };

/** Cases spread evenly over the last `days` days, in a square `degrees` wide. */
function spread(name: string, count: number, days: number, centre: Point = HERE, degrees = 0.2): Case[] {
  const random = seededRandom([...name].reduce((seed, letter) => (seed * 31 + letter.charCodeAt(0)) | 0, 0));
  return Array.from({ length: count }, (_, index) => ({
    id: `${name}-${index}`,
    day: addDays(TODAY, -(index % days)),
    latitude: centre.latitude + (random() - 0.5) * degrees,
    longitude: centre.longitude + (random() - 0.5) * degrees,
  }));
}

const idsOf = (cases: Case[]): string[] => cases.map(({ id }) => id).sort();
const usual = spread('usual', 300, 60);

describe('the space-time scan', () => {
  test('finds two planted clusters, the stronger first', async () => {
    const [strong, weak] = [spread('a', 15, 3, HERE, 0.004), spread('b', 10, 2, THERE, 0)];
    const [first, second, third] = await scan([...usual, ...weak, ...strong], TODAY);
    expect(first).toMatchObject({ firstDay: '2025-03-08', lastDay: TODAY, p: 0.001, recurrenceDays: 1000 });
    expect(first?.ids).toEqual(idsOf(strong));
    expect(second).toMatchObject({ ...THERE, radiusKm: 0, firstDay: '2025-03-09', p: 0.001, ids: idsOf(weak) });
    expect(third?.p).toBeGreaterThan(0.05);
  });

  test('matches an expected count and a p-value calculated by hand', async () => {
    const old = spread('old', 3, 1, THERE, 0).map((one) => ({ ...one, day: '2025-02-01' }));
    const [cluster] = await scan([...spread('new', 2, 1, HERE, 0), ...old], TODAY);
    expect(cluster).toMatchObject({ observed: 2, expected: 0.8 });
    // Of the ten ways to pick today's two cases, one puts both here.
    expect(cluster?.p).toBeCloseTo(0.1, 1);
  });

  test.each([
    ['a city-wide rise', spread('rise', 200, 4)],
    ['a neighbourhood that is always busy', spread('busy', 240, 60, HERE, 0)],
  ])('does not report %s as a cluster', async (_, extra) => {
    const [cluster] = await scan([...usual, ...extra], TODAY);
    expect(cluster?.p).toBeGreaterThan(0.05);
  });

  test('raises false alarms at about the nominal rate', async () => {
    const random = seededRandom(1);
    const cases = spread('null', 120, 30, HERE, 0.1);
    const usualDays = cases.map(({ day }) => day);
    let alarms = 0;
    for (let seed = 0; seed < 400; seed++) {
      const days = shuffled(usualDays, random);
      const mixed = cases.map((one, index) => ({ ...one, day: days[index] ?? TODAY }));
      const [cluster] = await scan(mixed, TODAY, { replications: 19, seed });
      if (cluster && cluster.p <= 0.05) alarms++;
    }
    expect(alarms / 400).toBeGreaterThan(0.02);
    expect(alarms / 400).toBeLessThan(0.08);
  });

  test('finds a cluster on a grid when there are many places, and yields to the event loop', async () => {
    const cases = [...spread('many', 6000, 60), ...spread('a', 60, 2, THERE, 0.003)];
    let waiting = true;
    setImmediate(() => {
      waiting = false;
    });
    const [cluster] = await scan(cases, TODAY, { replications: 49 });
    expect(waiting).toBe(false);
    expect(cluster?.p).toBe(0.02);
    expect(distanceKm(THERE, cluster ?? HERE)).toBeLessThan(0.5);
  });

  test.each([
    ['no cases', []],
    ['one place', [...spread('a', 60, 60, HERE, 0), ...spread('b', 30, 1, HERE, 0)]],
    ['one day', spread('a', 50, 1)],
    ['nothing recent', usual.filter(({ day }) => day < '2025-02-20')],
  ])('finds nothing in %s', async (_, cases) => {
    expect(await scan(cases, TODAY)).toEqual([]);
  });

  test('ignores cases outside the study period or without coordinates', async () => {
    const strays = [
      { id: 'early', day: addDays(TODAY, -60), ...HERE },
      { id: 'late', day: addDays(TODAY, 1), ...HERE },
      { id: 'nowhere', day: TODAY, ...HERE, latitude: Number.NaN },
    ];
    expect(await scan([...usual, ...strays], TODAY)).toEqual(await scan(usual, TODAY));
  });

  test('names an invalid setting in its error', async () => {
    await expect(scan(usual, TODAY, { maxDays: 0 })).rejects.toThrow('maxDays is 0');
    await expect(scan(usual, TODAY, { maxRadiusKm: -1 })).rejects.toThrow('maxRadiusKm is -1');
    await expect(scan(usual, 'today')).rejects.toThrow('YYYY-MM-DD');
  });

  test('for any input order, finds the same clusters, which are disjoint and contain every case in their circle', async () => {
    const rows = fc.array(fc.tuple(fc.nat(20), fc.nat(5), fc.nat(5)), { maxLength: 60, size: 'max' });
    const property = fc.asyncProperty(rows, async (drawn) => {
      const cases = drawn.map(([age, north, east], index) => ({
        id: String(index),
        day: addDays(TODAY, -age),
        latitude: 40.7 + north / 100,
        longitude: -73.9 + east / 100,
      }));
      const clusters = await scan(cases, TODAY, { replications: 9 });
      expect(await scan([...cases].reverse(), TODAY, { replications: 9 })).toEqual(clusters);
      const ids = clusters.flatMap((cluster) => cluster.ids);
      expect(new Set(ids).size).toBe(ids.length);
      for (const cluster of clusters) {
        const inside = cases.filter(
          (one) => one.day >= cluster.firstDay && distanceKm(cluster, one) <= cluster.radiusKm,
        );
        expect(cluster.ids).toEqual(idsOf(inside));
        expect(cluster.observed).toBe(inside.length);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

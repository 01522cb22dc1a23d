import { expect, test } from 'vitest';
import { fileOf, newHome } from '../support/cli.ts';
import { daily } from '../support/tables.ts';

// "middle" has no case, and is the only place within 1 km of both "west" and "east".
const PLACES = {
  west: [40.7, -73.91],
  middle: [40.7, -73.9],
  east: [40.7, -73.89],
  north: [40.8, -73.9],
  south: [40.6, -73.9],
};
const CASES = [
  ...daily(20, (day) => [
    ['north', 2, day],
    ['south', 1, day],
  ]),
  ['west', 4, '2026-03-20'],
  ['east', 4, '2026-03-20'],
];
const FLAGS = ['--study-days', '20', '--max-days', '5', '--max-radius-km', '1'];

test("a cluster's centre can be a place with no case, in SaTScan's files and in a table", async () => {
  const { json } = newHome();
  const geo = fileOf(
    Object.entries(PLACES).map((place) => place.flat().join(' ')),
    'places.geo',
  );
  const cas = fileOf(
    CASES.map((row) => row.join(' ').replaceAll('-0', '-').replaceAll('-', '/')),
    'fever.cas',
  );
  const [best] = await json('scan', cas, '--places', geo, ...FLAGS);
  const expected = (8 * 11) / 68;
  expect(best).toMatchObject({
    latitude: 40.7,
    longitude: -73.9,
    first_day: '2026-03-20',
    last_day: '2026-03-20',
    observed: 8,
    p: 0.001,
  });
  expect(best.places.toSorted()).toEqual(['east', 'middle', 'west']);
  expect([best.radius_km, best.expected, best.statistic]).toEqual(
    [0.844, expected, 8 * Math.log(8 / expected) + 60 * Math.log(60 / (68 - expected))].map((value) =>
      expect.closeTo(value, 3),
    ),
  );
  const table = fileOf(['Site;Cases;Date', ...CASES.map((row) => row.join(';'))], 'fever.csv');
  expect((await json('scan', table, '--places', geo, ...FLAGS))[0]).toEqual(best);
});

test('a line list is placed by ZIP code, as of any day, and says what it left out', async () => {
  const rows = [
    ...daily(20, (day) => [`${day},10025`, `${day},11215`]),
    ...Array(7).fill('2026-03-15,11372'),
    '2026-03-15,90210',
  ];
  const { status, stdout, stderr } = await newHome().run(
    '--json',
    'scan',
    fileOf(['onset,zip', ...rows], 'cases.csv'),
    '--as-of',
    '2026-03-15',
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining('1 case in the study period left out')]);
  expect(JSON.parse(stdout.split('\n')[0])).toMatchObject({ places: ['11372'], observed: 7, last_day: '2026-03-15' });
});

test.each([
  [['date,borough,count', '2026-03-01,Bronx,4'], [], 'no counts or cases with coordinates'],
  [['date,zip,count', '2026-03-01,10025,4'], ['--as-of', '2020-01-01'], 'No placed case'],
])('scan refuses %j', async (lines, flags, message) => {
  expect(await newHome().run('scan', fileOf(lines, 'cases.csv'), ...flags)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});

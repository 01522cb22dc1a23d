import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyze } from '../../../src/features/analysis/analyze.ts';
import { loadAnalyzer } from '../../../src/features/analysis/analyzer.ts';
import { cityMap } from '../../../src/features/analysis/city-map.ts';
import { checkCity } from '../../../src/features/cities/check.ts';
import { createCity } from '../../../src/features/cities/create.ts';
import { generate } from '../../../src/features/demo/generate.ts';
import { bundledCities, bundledCity, cityInFolder } from '../../../src/platform/city/folder.ts';
import { inCity } from '../../../src/platform/city/scope.ts';
import { grid, NAMES, newCity } from '../../support/cities.ts';
import { SEEDED } from '../../support/reading.ts';
import { post } from '../../support/records.ts';

const reader = (city) => {
  const analyzer = inCity(city, loadAnalyzer);
  return (text, hints = {}) => inCity(city, () => analyze(analyzer, post(text, { hints })));
};
const named = (names, key = 'name') => grid(names.map((name) => ({ [key]: name })));

test('every point is in its own area, and a city without districts has no borough', async () => {
  const read = reader((await newCity()).city);
  const inside = fc.double({ min: 0.01, max: 0.99, noNaN: true });
  fc.assert(
    fc.property(fc.nat(7), inside, inside, (index, east, north) => {
      const point = { longitude: -1.6 + 0.02 * ((index % 4) + east), latitude: 53.8 + 0.02 * ((index >> 2) + north) };
      expect(read('', point)).toMatchObject({ borough: null, neighborhood: NAMES[index], ...point });
    }),
    SEEDED,
  );
  expect(read('flu in Tarnwick').places).toMatchObject([{ name: 'Tarnwick', borough: 'Eastmere' }]);
  expect(read('', { borough: 'ZELKOVA' })).toMatchObject({ neighborhood: 'Zelkova', location_source: 'borough_field' });
});

test('a risky name needs more evidence than one that means nothing else', async () => {
  const read = reader((await newCity()).city);
  const cases = [
    ['Tarnwick is quiet', {}, 'Tarnwick'],
    ['sick in fenmoor', {}, 'Quillby & Fenmoor'],
    ['I got sick in the Loop', {}, 'Loop'],
    ['keep me in the loop', { subreddit: 'eastmere' }, null],
    ['Loop me in', { subreddit: 'eastmere' }, null],
    ['Douglas has the flu', { subreddit: 'eastmere' }, null],
    ['flu at a school in Douglas', { subreddit: 'eastmere' }, 'Douglas'],
    ['flu in Austin', {}, null],
    ['flu in Austin, Texas', { subreddit: 'eastmere' }, null],
    ['flu in Austin, Eastmere', {}, 'Austin'],
    ['what an old town', { subreddit: 'eastmere' }, null],
  ];
  expect(cases.map(([text, hints]) => [text, hints, read(text, hints).neighborhood])).toEqual(cases);
});

test("what is local is the city's, whichever town has its name too", async () => {
  const read = reader((await newCity({ name: 'London', subreddits: [] })).city);
  const places = ['London', 'East London', 'London, England', 'Zelkova', 'London, Ontario', 'New London', 'Brooklyn'];
  expect(places.map((place) => read(`Measles outbreak in ${place} sickens 12`).scope)).toEqual([
    ...Array(4).fill('local'),
    ...Array(3).fill('elsewhere'),
  ]);
  expect(['london', 'nyc'].map((subreddit) => read('I have the flu', { subreddit }).scope)).toEqual([
    'local',
    'elsewhere',
  ]);
});

test('districts and populations come from properties, and a US city finds its state', async () => {
  const properties = [1, 2, 3, 3].map((WARD, index) => ({
    id: index,
    WARD,
    side: index ? 'SOUTH BANK' : 'NORTH BANK',
    pop: '1,200',
  }));
  const { city, reports } = await newCity({
    ...{ areas: grid(properties, [-94.56, 39.05]), country: 'us', timeZone: 'America/Chicago' },
    ...{ districtProperty: 'side', populationProperty: 'POP' },
  });
  expect(city).toMatchObject({ state: 'US-MO', nearby: ['US-KS', 'US-MO', 'US-NE'], words: { area: 'ward' } });
  expect(reports.join()).toMatch(/"WARD".*merged: Ward 3/);
  expect(
    inCity(city, cityMap).features.map(({ properties: each }) => [each.name, each.borough, each.population]),
  ).toEqual([
    ['North Bank', 'North Bank', 1200],
    ['South Bank', 'South Bank', 2400],
    ['Ward 1', 'North Bank', 1200],
    ['Ward 2', 'South Bank', 1200],
    ['Ward 3', 'South Bank', 1200],
  ]);
  expect(reader(city)('flu in ward 2')).toMatchObject({ borough: 'South Bank', neighborhood: 'Ward 2' });
});

test('the name is found among codes, dates and wider regions, in any usual encoding', async () => {
  const areas = JSON.stringify(
    grid(
      ['Zoë', 'Ombrey'].map((LABEL, n) => ({
        code: `E0900${n}`,
        county_name: 'Kent',
        LABEL,
        updated: `2020-01-0${n + 1}`,
      })),
    ),
  );
  for (const bytes of [
    Buffer.from(`\ufeff${areas}`),
    Buffer.from(`\ufeff${areas}`, 'utf16le'),
    Buffer.from(areas, 'latin1'),
  ])
    expect(inCity((await newCity({ areas: bytes })).city, loadAnalyzer).divisions).toEqual(['Ombrey', 'Zoë']);
});

test.each([
  [{ areas: grid(undefined, [530000, 180000]) }, /not in longitude and latitude.*ogr2ogr/],
  [{ areas: grid(undefined, [53.8, -1.6]) }, /latitude first/],
  [{ areas: named(['Ombrey', '', null, 'Zelkova']) }, /2 of its 4 areas have no "name": features 2, 3/],
  [{ areas: named([10, 11], 'OBJECTID') }, /no names. Its properties are: OBJECTID.*--name-property/],
  [{ areas: { type: 'Feature', geometry: { type: 'Point', coordinates: [0, 51] } } }, /no polygons/],
  [{ areas: { type: 'Topology' } }, /not a GeoJSON FeatureCollection/],
  [{ areas: '{"type": "Feat' }, /not GeoJSON/],
  [{ nameProperty: 'title' }, /no property "title". Its properties are: name/],
  [{ populationProperty: 'name' }, /"Tarnwick", which is not a number/],
  [{ timeZone: 'BST' }, /--time-zone must be/],
  [{ country: 'England' }, /--country must be/],
])('bad input is refused with its cause: %#', async (options, message) => {
  await expect(newCity(options)).rejects.toThrow(message);
});

describe('editing a city', () => {
  test('nicknames, landmarks and postal codes count, and the folder is not overwritten', async () => {
    const { folder } = await newCity();
    const path = join(folder, 'neighborhoods.csv');
    writeFileSync(path, readFileSync(path, 'utf8').replace('Zelkova,Zelkova,,,,', '$&Zelly'));
    appendFileSync(join(folder, 'landmarks.csv'), 'Quoin Infirmary,Ombrey,53.83,-1.53\n');
    writeFileSync(join(folder, 'boundaries/zips.csv'), 'zip;area\nLS7;Tarnwick\n');
    const read = reader(cityInFolder(folder));
    const found = [read('flu in Zelly'), read('at Quoin Infirmary'), read('', { zip: 'LS7 2AB' }), read('flu in LS7')];
    expect(found.map(({ neighborhood }) => neighborhood)).toEqual(['Zelkova', 'Ombrey', 'Tarnwick', 'Tarnwick']);
    const again = { name: 'X', areas: join(folder, '../areas.geojson'), timeZone: 'UTC', country: 'GB' };
    await expect(createCity(folder, again, () => {})).rejects.toThrow(/already exists.*--force/);
    await expect(createCity(`${folder}2`, { ...again, nameProperty: 'no' }, () => {})).rejects.toThrow('no property');
    expect(existsSync(`${folder}2`)).toBe(false);
  });

  test('a smaller place counts in its area, and a field may hold any name of an area', async () => {
    const { folder } = await newCity();
    const path = join(folder, 'neighborhoods.csv');
    const rows = readFileSync(path, 'utf8').replace('Zelkova,Zelkova,,,,,', '$&Zelly');
    writeFileSync(path, `${rows}Vantry,,Ombrey,"53,81",−1.53\n`);
    const city = cityInFolder(folder);
    const read = reader(city);
    const found = [
      read('flu in Vantry'),
      ...['Zelly', 'Royal Borough of Quillby'].map((borough) => read('', { borough })),
    ];
    expect(found.map(({ neighborhood }) => neighborhood)).toEqual(['Ombrey', 'Zelkova', 'Quillby & Fenmoor']);
    expect(inCity(city, loadAnalyzer).divisions).not.toContain('Vantry');
  });

  test('the check warns of a misspelt column and a misplaced landmark, and refuses a repeated postal code', async () => {
    const { folder } = await newCity();
    writeFileSync(
      join(folder, 'landmarks.csv'),
      'name,neighborhood,latitude,longitude,othernames\nQuoin,Ombrey,53.81,-1.59,Q\n',
    );
    expect(checkCity(cityInFolder(folder)).warnings).toEqual([
      expect.stringContaining('"othernames" is ignored'),
      expect.stringContaining(`its point is in ${NAMES[0]}`),
    ]);
    writeFileSync(join(folder, 'boundaries/zips.csv'), 'zip,area\nLS7,Tarnwick\nLS7,Ombrey\n');
    expect(() => checkCity(cityInFolder(folder))).toThrow('LS7 has two rows');
  });

  test.each([
    ['city.yaml', 'outlet: []', /city.yaml.*\n.*"outlet"/],
    ['landmarks.csv', 'Quoin,Ombrey,north,-1.5', /landmarks.csv.*\n.*row 2, latitude/],
    ['landmarks.csv', 'Quoin,Atlantis,53.8,-1.5', /no neighbourhood "Atlantis"/],
    [
      'sources.yaml',
      '  counts: { type: socrata, as: counts, url: "https://example.org" }',
      /sources.counts.dateColumn/,
    ],
    ['sources.yaml', '  rss: { type: table, url: "https://example.org" }', /built-in source/],
  ])('the check names a mistake in %s', async (file, line, message) => {
    const { folder } = await newCity();
    appendFileSync(join(folder, file), `${line}\n`);
    expect(() => checkCity(cityInFolder(folder))).toThrow(message);
  });
});

test.each(bundledCities())('%s, which comes with Tocsin, passes the check', (id) => {
  expect(checkCity(bundledCity(id))).toMatchObject({ id, warnings: [] });
});

test("a new city's demo has an outbreak in one of its own areas", async () => {
  const lines = inCity((await newCity()).city, () => generate(new Date('2026-03-10T12:00:00Z'))).map(
    ({ text }) => text,
  );
  const outbreak = lines.filter((line) => line.includes('outbreak-post0'));
  expect(outbreak.length).toBeGreaterThan(30);
  expect(new Set(outbreak.map((line) => /Zelkova|Quillby|Tarnwick|Ombrey/i.exec(line)?.[0].toLowerCase())).size).toBe(
    1,
  );
  expect(lines.join()).not.toMatch(/nyc|new york|queens/i);
});

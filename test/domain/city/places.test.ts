import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { Gazetteer } from '../../../src/domain/city/gazetteer.ts';
import {
  landmarksSchema,
  neighborhoodsSchema,
  streetsSchema,
  zipsSchema,
} from '../../../src/domain/city/gazetteer-data.ts';
import { ShapeIndex } from '../../../src/domain/city/polygons.ts';
import { profileSchema } from '../../../src/domain/city/profile.ts';
import type { PlaceHints } from '../../../src/domain/records/record.ts';
import { loadAnalyzer } from '../../../src/features/analysis/analyzer.ts';
import { loadAtlas } from '../../../src/features/analysis/atlas.ts';
import { packagePath } from '../../../src/platform/package-path.ts';
import { observation, post } from '../../support/records.ts';

const { locate, divisionNamed, divisions: boroughs } = loadAnalyzer();
const { gazetteer } = loadAtlas();
const placeOf = (text: string, hints: PlaceHints = {}) => locate(post(text, { hints }));
const table = (file: string): unknown =>
  parse(readFileSync(packagePath('data/cities/new-york', file)), { columns: true });

const TIMES_SQUARE = { latitude: 40.758, longitude: -73.9855 };
const HOBOKEN = { latitude: 40.744, longitude: -74.0324 };

describe('locating', () => {
  it('keeps the coordinates, and finds the areas that contain them', () => {
    expect(placeOf('in Astoria', TIMES_SQUARE)).toMatchObject({
      ...TIMES_SQUARE,
      borough: 'Manhattan',
      neighborhood: 'Midtown',
      zip: '10036',
      location_source: 'coordinates',
    });
  });

  it.each<[string, PlaceHints, string, string]>([
    ['Astoria', { ...HOBOKEN, zip: '11216-1234', borough: 'BRONX' }, 'Brooklyn', 'zip'],
    ['Astoria', { latitude: Number.NaN, longitude: 0, zip: '07030', borough: 'BRONX' }, 'Bronx', 'borough_field'],
    ['Astoria', { borough: 'Unspecified', subreddit: 'bronx' }, 'Queens', 'text'],
    ['Astoria', { borough: 'QUEENS' }, 'Queens', 'text'],
    ['hello', { subreddit: 'r/StatenIsland' }, 'Staten Island', 'subreddit'],
  ])('uses the most precise evidence in %j and %j', (text, hints, borough, location_source) => {
    expect(placeOf(text, hints)).toMatchObject({ borough, location_source });
  });

  it('leaves every field null when the location is unknown', () => {
    expect(new Set(Object.values(placeOf('hello', { ...HOBOKEN, subreddit: 'nyc' })).flat())).toEqual(new Set([null]));
  });

  it('gives no coordinates for a borough alone', () => {
    expect(placeOf('sick in Brooklyn')).toMatchObject({ borough: 'Brooklyn', neighborhood: null, latitude: null });
  });

  it("reads an observation's borough from its submetric", () => {
    expect(locate(observation('RSV visits', 'Bronx'))).toMatchObject({
      borough: 'Bronx',
      location_source: 'borough_field',
    });
    expect(locate(observation('RSV visits', 'Overall')).borough).toBeNull();
  });

  it.each([
    ['flu in bed stuy', 'Bedford-Stuyvesant'],
    ['#BedStuy', 'Bedford-Stuyvesant'],
    ['Queens folks: Astoria has it too', 'Astoria'],
    ['East Harlem', 'East Harlem'],
    ['flu in Flushing', 'Flushing'],
    ['on the UES', 'Upper East Side'],
    ['Corona, Queens', 'Corona'],
    ['Murray Hill', 'Murray Hill'],
    ['Murray Hill, Manhattan', 'Murray Hill'],
    ['corona is all over Queens', null],
  ])('finds the neighbourhood in %j', (text, neighborhood) => {
    expect(placeOf(text).neighborhood).toBe(neighborhood);
  });

  it('finds the same neighbourhood by ZIP, name and subreddit', () => {
    const places = [placeOf('', { zip: '11103' }), placeOf('Astoria'), placeOf('', { subreddit: 'Astoria' })];
    expect(places.map((place) => place.neighborhood)).toEqual(['Astoria', 'Astoria', 'Astoria']);
  });

  it('finds every neighbourhood by each of its names, and again by its point', () => {
    for (const row of neighborhoodsSchema.parse(table('neighborhoods.csv'))) {
      const expected = { borough: row.district, neighborhood: row.name };
      for (const name of [row.name, ...row.other_names, ...row.needs_hint, ...row.needs_district]) {
        expect(placeOf(`${name}, ${row.district}`), name).toMatchObject(expected);
      }
      const { latitude, longitude } = placeOf(`${row.name}, ${row.district}`);
      expect(placeOf('', { latitude: latitude ?? 0, longitude: longitude ?? 0 }), row.name).toMatchObject({
        borough: row.district,
        neighborhood: gazetteer.areaOf(row.district, row.name),
      });
    }
  });

  it('finds every landmark and street by each of its names', () => {
    const rows = [...landmarksSchema.parse(table('landmarks.csv')), ...streetsSchema.parse(table('streets.csv'))];
    for (const row of rows) {
      for (const name of [row.name, ...row.other_names, ...row.needs_hint, ...row.needs_district]) {
        const { borough, neighborhood, places } = placeOf(`${name}, ${row.district}`);
        expect([borough, neighborhood ?? '', places[0]?.name], name).toEqual([
          row.district,
          row.neighborhood,
          row.name,
        ]);
      }
    }
  });

  it("puts every landmark's point in its borough", () => {
    for (const { name, district: borough, latitude, longitude } of landmarksSchema.parse(table('landmarks.csv'))) {
      expect(placeOf('', { latitude, longitude }).borough, name).toBe(borough);
    }
  });

  it('maps a neighbourhood to its map area', () => {
    const areas = ['Red Hook', 'Carroll Gardens', 'Astoria'].map((name) => gazetteer.areaOf('Brooklyn', name));
    expect(areas).toEqual(['Carroll Gardens', 'Carroll Gardens', undefined]);
  });

  it("puts every ZIP code's point in the neighbourhood assigned to that ZIP code", () => {
    for (const { zip, latitude, longitude } of zipsSchema.parse(table('boundaries/zips.csv'))) {
      expect(placeOf('', { latitude, longitude }).neighborhood, zip).toBe(placeOf('', { zip }).neighborhood ?? 'none');
    }
  });

  it('resolves a borough from any of its names, and from nothing else', () => {
    expect(['the bronx', 'BK', 'manhattan', ' QUEENS ', 'staten-island'].map(divisionNamed)).toEqual(boroughs);
    expect(divisionNamed('Brooklyn Heights')).toBeNull();
  });
});

describe('shapes', () => {
  it('have holes', () => {
    const square = (from: number, to: number) => [from, from, to, from, to, to, from, to];
    const index = new ShapeIndex([{ id: 'frame', rings: [square(0, 9), square(3, 6)] }]);
    expect([index.idAt(1, 1), index.idAt(4, 4), index.idAt(10, 1)]).toEqual(['frame', undefined, undefined]);
  });
});

describe('a mistake in the neighbourhoods', () => {
  const row = {
    district: 'East',
    name: 'Docks',
    areas: ['A'],
    part_of: '',
    latitude: null,
    longitude: null,
    other_names: [],
    needs_hint: [],
    needs_preposition: [],
    needs_district: [],
    subreddits: [],
  };
  const city = profileSchema.parse({
    id: 'port',
    name: 'Port',
    timeZone: 'UTC',
    country: 'US',
    districts: { East: {} },
  });
  const areas = [{ area: 'A', latitude: 1, longitude: 1 }];

  it.each([
    ['Docks is in the unknown district "West"', [{ ...row, district: 'West' }]],
    ['Docks has the areas "A; B"', [{ ...row, areas: ['A', 'B'] }]],
    ['Piers shares the area A with Docks', [row, { ...row, name: 'Piers' }]],
    ['Piers has no point', [row, { ...row, name: 'Piers', areas: [], part_of: 'Docks' }]],
    [
      'Piers is part of "Quay"',
      [row, { ...row, name: 'Piers', areas: [], part_of: 'Quay', latitude: 1, longitude: 1 }],
    ],
    ['The area A has no name', []],
  ])('is refused: %s', (message, neighborhoods) => {
    expect(() => new Gazetteer({ city, neighborhoods, areas, zips: [], landmarks: [], streets: [] })).toThrow(message);
  });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { PlaceHints } from '../../../src/domain/records/record.ts';
import { loadAnalyzer } from '../../../src/features/analysis/analyzer.ts';
import { post } from '../../support/records.ts';

const { locate } = loadAnalyzer();
const placeOf = (text: string, hints: PlaceHints = {}) => locate(post(text, { hints }));

describe('a place in a text', () => {
  it.each([
    ['sick in Brooklyn', 'Brooklyn', null, 'borough'],
    ['flu in bed stuy', 'Brooklyn', 'Bedford-Stuyvesant', 'neighborhood'],
    ['flu on the UES', 'Manhattan', 'Upper East Side', 'neighborhood'],
    ['everyone in LIC is coughing', 'Queens', 'Long Island City', 'neighborhood'],
    ['norovirus on the LES', 'Manhattan', 'Lower East Side', 'neighborhood'],
    ['strep all over the BX', 'Bronx', null, 'borough'],
    ['rats in Red Hook', 'Brooklyn', 'Red Hook', 'neighborhood'],
    ['I work in dumbo', 'Brooklyn', 'Dumbo', 'neighborhood'],
    ['bad oysters in SoHo', 'Manhattan', 'SoHo', 'neighborhood'],
    ['sunny Chelsea studio', 'Manhattan', 'Chelsea', 'neighborhood'],
    ['flu in Jamaica, Queens', 'Queens', 'Jamaica', 'neighborhood'],
    ['flu in Jamaica NY', 'Queens', 'Jamaica', 'neighborhood'],
    ['Murray Hill, Queens', 'Queens', 'Murray Hill', 'neighborhood'],
    ['gripe en el Bronx', 'Bronx', null, 'borough'],
    ['Corona in Queens is getting worse', 'Queens', null, 'borough'],
    ['Flushing my sinuses in Queens', 'Queens', null, 'borough'],
    ['I love Brooklyn and I have the flu', 'Brooklyn', null, 'borough'],
    ['SICK IN BROOKLYN, OR SO I THINK', 'Brooklyn', null, 'borough'],
    ['six hours at Elmhurst Hospital', 'Queens', 'Elmhurst', 'point'],
    ['mumps at Columbia University', 'Manhattan', 'Morningside Heights', 'point'],
    ['caught it at Madison Square Garden', 'Manhattan', 'Midtown', 'point'],
    ['someone threw up at Myrtle-Wyckoff', 'Brooklyn', 'Bushwick', 'point'],
    ['sewage on Flushing Avenue', 'Brooklyn', null, 'borough'],
    ['lots of flu in 11216', 'Brooklyn', 'Bedford-Stuyvesant', 'zip'],
    ['Brooklyn, NY 11216', 'Brooklyn', 'Bedford-Stuyvesant', 'zip'],
    ['Astoria room, 10 minutes to Manhattan', 'Queens', 'Astoria', 'neighborhood'],
    ['view of Manhattan from my bed in Greenpoint', 'Brooklyn', 'Greenpoint', 'neighborhood'],
    ['from Harlem, but sick in Bushwick', 'Brooklyn', 'Bushwick', 'neighborhood'],
    ['moving to Queens, still in the Bronx', 'Bronx', null, 'borough'],
    ['near Central Park, in Harlem', 'Manhattan', 'Harlem', 'neighborhood'],
  ])('is found in %j', (text, borough, neighborhood, precision) => {
    expect(placeOf(text)).toMatchObject({
      borough,
      neighborhood,
      location_precision: precision,
      location_source: 'text',
    });
  });

  it.each([
    'Corona is going around',
    'Corona is going around in NYC',
    'a rise in corona cases in New York',
    'flushing my sinuses',
    'fever and flushing, in NYC',
    'flu in Jamaica',
    'got dengue on vacation in Jamaica, now home in NYC',
    'Chelsea won again',
    'Manhattan, Kansas',
    'Flu in Manhattan, KS. Manhattan schools are shut.',
    'measles in Astoria, Oregon',
    'mpox in Soho, London',
    'London clinics report mpox in Soho',
    'drag queens',
    'these queens are sick',
    'my daughter Brooklyn has the flu',
    'Brooklyn threw up again',
    'drinking a Manhattan',
    'the Harlem Globetrotters',
    'measles in Columbia',
    'flu in Madison',
    'seen in 10025 patients',
    'it cost $10025',
  ])('is not found in %j', (text) => {
    expect(placeOf(text)).toMatchObject({ borough: null, location_precision: null, places: [] });
  });

  it.each([
    '10 minutes to Manhattan',
    'close to Manhattan',
    'view of Manhattan',
    '20 min from Times Square and Harlem',
  ])('is listed, but is not the main location, in %j', (text) => {
    const { borough, places } = placeOf(text);
    expect([borough, places[0]?.borough]).toEqual([null, 'Manhattan']);
  });

  it('takes evidence from the rest of the record', () => {
    expect(placeOf('flu in Jamaica', { subreddit: 'nyc' }).neighborhood).toBe('Jamaica');
    expect(placeOf('flu in Corona', { borough: 'QUEENS' }).neighborhood).toBe('Corona');
    expect(placeOf('flu in Sunnyside', { subreddit: 'statenisland' }).borough).toBe('Staten Island');
  });

  it('does not locate an article about elsewhere that mentions the city in passing', () => {
    const news =
      'Officials in Ohio counted more cases of measles this week, and a clinic in Midtown ran short. '.repeat(12);
    expect(placeOf(news).places).toEqual([]);
    expect(placeOf(`${news}There was an outbreak in Brooklyn once.`).borough).toBeNull();
  });

  it("does not locate news by a quoted expert's university", () => {
    expect(placeOf('An NYU professor said that the outbreak in Uganda is growing').borough).toBeNull();
    expect(placeOf('back from Uganda, and waiting at Bellevue Hospital').borough).toBe('Manhattan');
  });

  it("sets the zip field for a ZIP code, and uses a neighbourhood's own point", () => {
    expect(placeOf('zip: 11216').zip).toBe('11216');
    expect(placeOf('in Red Hook').longitude).toBeLessThan(placeOf('in Carroll Gardens').longitude ?? -180);
  });
});

describe('the places named', () => {
  it('are listed with their spans, even when another field locates the record', () => {
    expect(placeOf('From bed stuy to the BX', { zip: '10025' }).places).toEqual([
      { name: 'Bedford-Stuyvesant', borough: 'Brooklyn', start: 5, end: 13 },
      { name: 'Bronx', borough: 'Bronx', start: 17, end: 23 },
    ]);
  });

  it('are at most 50', () => expect(placeOf('Harlem. '.repeat(80)).places).toHaveLength(50));

  it('are in order and never overlap, and only a borough lacks a point', () => {
    const words = fc.constantFrom(
      ...'in near to 5 min , the NY Queens Murray Hill Corona Kansas 11216 NYU 🤒 Chelsea'.split(' '),
    );
    const property = fc.property(fc.array(words, { maxLength: 20 }), (parts) => {
      const { places, location_precision: precision, latitude } = placeOf(parts.join(' '));
      const offsets = places.flatMap(({ start, end }) => [start, end]);
      expect(offsets).toEqual([...offsets].sort((a, b) => a - b));
      expect(latitude === null).toBe(precision === null || precision === 'borough');
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

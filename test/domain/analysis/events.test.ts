import fc from 'fast-check';
import { expect, it } from 'vitest';
import { IntTable } from '../../../src/domain/analysis/classifier/int-table.ts';
import { quantitiesIn } from '../../../src/domain/analysis/events/numbers.ts';
import { tokenize } from '../../../src/domain/analysis/terms/tokens.ts';
import { loadAnalyzer } from '../../../src/features/analysis/analyzer.ts';
import { post } from '../../support/records.ts';

const { score } = loadAnalyzer();
const numbersIn = (text) => quantitiesIn(text, tokenize(text)).map(({ value }) => value);

it.each([
  ['Ohio measles outbreak grows to 58 cases', ['Measles', 'US', 'OH', 58, null]],
  ['Third measles case confirmed in Queens', ['Measles', 'US', 'NY', 3, null]],
  ['Two dead as cholera sickens 1,200 in Sudan', ['Cholera', 'SD', null, 1200, 2]],
  [
    'Maricopa County reports 12 new West Nile cases, bringing the total to 90',
    ['West Nile Virus', 'US', 'AZ', 90, null],
  ],
  [
    'Mumps cases rise at a college\nSALEM, Ore. (AP) — Officials have confirmed nine cases.',
    ['Mumps', 'US', 'OR', 9, null],
  ],
  ['Kenyan officials confirm first mpox case, in a traveller from Uganda', ['Mpox', 'KE', null, 1, null]],
  ['Bird flu kills 4,000 chickens at a farm in Poland', ['Bird Flu', 'PL', null, null, null]],
  ['Hepatitis A outbreak in Toronto reaches 14 cases', ['Hepatitis A', 'CA', null, 14, null]],
  ['Dengue cases up 40% in Peru and Brazil', ['Dengue', null, null, null, null]],
  ['Officials confirm an outbreak of Japanese encephalitis', ['Japanese Encephalitis', null, null, null, null]],
])('reads the event in %j', (text, [disease, country, region, cases, deaths]) => {
  expect(score(post(text, { kind: 'article' })).event).toEqual({ disease, country, region, cases, deaths });
});

it.each([
  ['2 232 cases, 1.554 muertes and 12,000,000 doses', [2232, 1554, 12_000_000]],
  ['twenty-three, the twenty-first, 3rd, a dozen', [23, 21, 3, 12]],
  ['2.4 million, 15k, 3.5 and H5N1', [2_400_000, 15_000]],
])('reads the numbers in %j', (text, numbers) => {
  expect(numbersIn(text)).toEqual(numbers);
});

it('reads back any whole number, however its thousands are marked', () => {
  fc.assert(
    fc.property(fc.nat(999_999_999), fc.constantFrom(',', '.', ' ', ''), (value, mark) => {
      expect(numbersIn(`some ${value.toLocaleString('en-US').replaceAll(',', mark)} cases`)).toEqual([value]);
    }),
    { seed: 5 },
  );
});

it("the models' table of rows answers as a Map does", () => {
  const key = fc.oneof(fc.nat(40), fc.nat());
  fc.assert(
    fc.property(fc.array(fc.tuple(key, fc.nat())), fc.array(key), (entries, others) => {
      const [table, map] = [new IntTable(entries), new Map(entries)];
      for (const each of [...map.keys(), ...others]) expect(table.get(each)).toBe(map.get(each));
    }),
    { seed: 5 },
  );
});

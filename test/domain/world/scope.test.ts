import { expect, it } from 'vitest';
import { analyze } from '../../../src/features/analysis/analyze.ts';
import { loadAnalyzer } from '../../../src/features/analysis/analyzer.ts';
import { post } from '../../support/records.ts';

const analyzer = loadAnalyzer();
const read = (text, fields = {}) => analyze(analyzer, post(text, fields));
const OWN = { kind: 'article', url: 'https://gothamist.com/news/story' };
const OTHER = { kind: 'article', url: 'https://news.example/story' };

it.each([
  'WOODSIDE, Calif. (AP) — Whooping cough is spreading at a school',
  'Flu shuts a school in Elmhurst, Ill.',
  'Flu shuts a school in Glendale, WI',
  'Norovirus outbreak in Chelsea, Que.',
  'Mumps case in Brooklyn, Ohio',
  'My daughter has the flu here in Manhattan, Mont.',
  'My mom in Florida has covid',
  'half my office in texas has the flu',
  'Here in Elmhurst IL my whole family has the flu',
  'I have the flu in Woodhaven, MI and need soup',
  'I have food poisoning in Soho, London',
  "My kids have RSV. We're in Glendale, AZ.",
  'Dengue cases double in Jamaica',
  'Measles case confirmed in Rockland County, New York',
])('the post %j is about elsewhere, and gets no borough', (text) => {
  expect(read(text)).toMatchObject({ scope: 'elsewhere', borough: null });
});

it.each([
  ['Back from Peru with dengue', {}, 'local'],
  ['Caught malaria in Ghana, got home on Tuesday', {}, 'local'],
  ['I have the flu', {}, 'unknown'],
  ['I have the flu, two hours from Brooklyn and Queens', {}, 'unknown'],
  ['I have the flu. My sister in Ohio sends soup.', {}, 'unknown'],
  ['I have food poisoning from that Thai place on Houston Street', { subreddit: 'nyc' }, 'local'],
  ['I have the flu', { subreddit: 'LosAngeles' }, 'elsewhere'],
  ['I have the flu', { latitude: 41.88, longitude: -87.63 }, 'elsewhere'],
  ['I have the flu', { latitude: 0, longitude: 0 }, 'unknown'],
  ['I have the flu in Astoria', {}, 'local'],
  ['Measles cases in Texas pass 200', { subreddit: 'brooklyn' }, 'elsewhere'],
  ['Brooklyn man tests positive for measles after a trip to Texas', {}, 'local'],
  ['I have the flu and work in Jersey City', { subreddit: 'nyc' }, 'local'],
  ['I have covid in Bushwick, OK to do laundry?', {}, 'local'],
  ['Georgia has a fever again, my poor baby', {}, 'unknown'],
  ['New York State reports its first measles case', { subreddit: 'nyc' }, 'local'],
  ['TELL US WHERE TO GET A FLU SHOT', {}, 'unknown'],
])('the post %j with %j is %s', (text, hints, scope) => {
  expect(read(text, { hints }).scope).toBe(scope);
});

it.each([
  ['What to know on World Malaria Day', OTHER, 'unknown'],
  ['Flu cases are climbing fast', OTHER, 'unknown'],
  ['Flu cases are climbing fast', OWN, 'local'],
  ['Flu cases are climbing fast', { kind: 'article', source: 'nyc_press' }, 'local'],
  [
    'Flu cases are climbing fast',
    { kind: 'article', url: 'https://www.nytimes.com/2026/01/05/nyregion/flu.html' },
    'local',
  ],
  [
    'Flu cases are climbing fast',
    { kind: 'article', url: 'https://www.nytimes.com/2026/01/05/health/flu.html' },
    'unknown',
  ],
  ['Flu cases are climbing fast', { kind: 'article', url: 'https://notgothamist.com/flu' }, 'unknown'],
  ['Measles spreads in Texas', OWN, 'elsewhere'],
  ['U.S. measles cases pass 1,000', OWN, 'elsewhere'],
  ['Measles spreads in Texas\nNEW YORK (AP) — Cases doubled in a week.', OTHER, 'elsewhere'],
  ['A new malaria vaccine shows promise\nNEW YORK (AP) — A trial has ended.', OTHER, 'unknown'],
  ['A new malaria vaccine shows promise - The New York Times', OTHER, 'unknown'],
  ['Ny variant av mpox i Sverige', OTHER, 'elsewhere'],
  ['Vogelgriep bij varken in de Verenigde Staten', OTHER, 'elsewhere'],
  ['How malaria hides from the immune system\nA study at Weill Cornell Medicine explains it.', OTHER, 'unknown'],
  ["Legionnaires' cluster in Harlem grows to 40 cases", OTHER, 'local'],
  ['NYC confirms two measles cases as the Texas outbreak grows', OTHER, 'local'],
])('the article %j from %j is %s', (text, fields, scope) => {
  expect(read(text, fields).scope).toBe(scope);
});

it("keeps the place that a record's own fields give, whatever it is about", () => {
  expect(read('Measles cases in Texas pass 200', { hints: { zip: '11102' } })).toMatchObject({
    scope: 'elsewhere',
    borough: 'Queens',
  });
  expect(read('Measles cases in Texas pass 200', { hints: { subreddit: 'brooklyn' } }).borough).toBeNull();
});

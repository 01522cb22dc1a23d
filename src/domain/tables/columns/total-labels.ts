import { wordsOf } from './vocabulary.ts';

const GROUPS =
  'ages?(?: groups?)?|sex(?:es)?|genders?|races?(?: \\w+)?|boro(?:ugh)?s|counties|regions|states|areas|zips?(?: codes)?|' +
  'sites|locations|facilities|hospitals|groups|types|causes|cases|visits|persons|people|residents|nyc|new york city';
const TOTAL = new RegExp(
  `^(?:(?:grand |sub ?)?totals?(?: .*)?|.* total|overall|all|all (?:${GROUPS})|both(?: sexes| genders)?|combined|` +
    'city? ?wide|state ?wide|national|us|usa|united states)$',
);
const CITY = /^(?:nyc|new york city)$/;
const POSSIBLE_TOTAL = /^(?:all (?!other).+|new york state|nys?|city|state|any|everyone|)$/;

/** Whether a cell marks its row as the total of other rows. Among its own parts, the city's name does. */
export function isTotalLabel(cell: string): boolean {
  return TOTAL.test(wordsOf(cell)) || isCityLabel(cell);
}

/** In a table of states or regions, the city is a part like the others. */
export function isCityLabel(cell: string): boolean {
  return CITY.test(wordsOf(cell));
}

/** Whether a cell, such as an empty one, marks a total if the numbers agree. */
export function mayBeTotalLabel(cell: string): boolean {
  return POSSIBLE_TOTAL.test(wordsOf(cell)) || isCityLabel(cell);
}

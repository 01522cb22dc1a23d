import { chosenCity, perCity } from '../../city/current.ts';
import { wordsOf } from './vocabulary.ts';

const GROUPS =
  'ages?(?: groups?)?|sex(?:es)?|genders?|races?(?: \\w+)?|boro(?:ugh)?s|counties|regions|states|areas|zips?(?: codes)?|' +
  'sites|locations|facilities|hospitals|groups|types|causes|cases|visits|persons|people|residents|districts|wards|neighbou?rhoods';
const TOTAL = new RegExp(
  `^(?:(?:grand |sub ?)?totals?(?: .*)?|.* total|overall|all|all (?:${GROUPS})|both(?: sexes| genders)?|combined|` +
    'city? ?wide|state ?wide|national|us|usa|united states)$',
);
const POSSIBLE_TOTAL = /^(?:all (?!other).+|city|state|any|everyone|)$/;

const placeLabels = perCity(({ names, stateNames }) => ({
  city: new Set(names.filter((name) => !stateNames.includes(name)).map(wordsOf)),
  state: new Set(stateNames.flatMap((name) => [name, `${name} state`]).map(wordsOf)),
}));

/** Whether a cell marks its row as the total of other rows. Among its own parts, the city's name does. */
export function isTotalLabel(cell: string): boolean {
  return TOTAL.test(wordsOf(cell)) || isCityLabel(cell);
}

/** In a table of states or regions, the city is a part like the others. */
export function isCityLabel(cell: string): boolean {
  return chosenCity() !== undefined && placeLabels().city.has(wordsOf(cell).replace(/^all /, ''));
}

/** Whether a cell, such as an empty one, marks a total if the numbers agree. */
export function mayBeTotalLabel(cell: string): boolean {
  return POSSIBLE_TOTAL.test(wordsOf(cell)) || placeLabels().state.has(wordsOf(cell)) || isCityLabel(cell);
}

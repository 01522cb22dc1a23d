import type { Classifier, Features } from '../classifier/classifier.ts';
import type { Match } from '../match.ts';
import type { Token } from '../terms/tokens.ts';
import { wordMap, wordSet } from '../terms/words.ts';
import { type Quantity, quantitiesIn } from './numbers.ts';

// Words with the same role share weights. Retrain the models for counts after changing them.
const WORDS = {
  CASES: 'cases infections illnesses patients casos cas falle casi contagios infektionen gevallen infectados',
  CASE: 'case infection patient caso fall infektion besmetting geval',
  DEATHS:
    'deaths fatalities lives muertes muertos fallecidos mortes obitos mortos morts deces tote todesfalle morti doden decesos',
  TOLL: 'toll',
  DEATH: 'death life fatality muerte morte obito todesfall fallecido',
  DIED: 'died dies die dead killed kills killing fatal passed passes claimed claims succumbed muere murio mueren morre morreu mort morto stirbt gestorben',
  PEOPLE:
    'people persons children kids students residents workers adults individuals others passengers babies infants personas pessoas personnes menschen ninos criancas',
  PERSON:
    'person child man woman boy girl teen teenager student resident worker adult baby infant toddler traveler traveller passenger visitor individual employee hombre mujer nino homem mulher mann',
  ILL: 'infected sickened sickens sick ill diagnosed contracted contracts positive affected',
  HOSPITAL: 'hospitalized hospitalised hospitalizations hospital admitted',
  ANIMALS:
    'wild swine tigers wildlife pet pets dairy raccoon goats sheep birds bird chickens cows cattle herds herd poultry farms farm flock flocks cats cat dogs dog animals horses horse pigs ducks geese mosquitoes mosquito bat bats seals samples aves',
  TOTAL: 'total totals totaling cumulative overall altogether tally bringing brings far date',
  NEW: 'new more additional another further fresh nuevos nuevas novos nouveaux neue',
  EARLIER: 'compared last previous previously from than versus',
  PERIOD: 'year years month months week weeks day days hours decade decades anos dias',
  MONTH:
    'january february march april june july august september october november december jan feb aug sept oct nov dec',
  AREAS: 'states countries counties provinces districts regions',
};
const ROLES = wordMap(WORDS);
const COUNTED = wordSet(
  'CASES CASE DEATHS DEATH TOLL DIED PEOPLE PERSON ILL ANIMALS PERIOD AREAS MONTH HOSPITAL % percent doses',
);
const SINGLE = wordSet('CASE DEATH PERSON');
const UNITS = wordSet('% percent per pc PERIOD AREAS MONTH doses km kilometres kilometers miles am pm times outbreaks');
/** Totals are stated early, or not at all. */
const MAX_TOKENS = 1200;
const MAX_CANDIDATES = 60;

export interface Candidate {
  value: number;
  features: Features;
}

function shapesOf(tokens: readonly Token[], matches: readonly Match[], quantities: readonly Quantity[]): string[] {
  const diseases = matches.filter(({ group }) => group === 'disease');
  const shapes = tokens.map(({ folded, start }) =>
    diseases.some((match) => start >= match.start && start < match.end) ? 'DISEASE' : (ROLES.get(folded) ?? folded),
  );
  for (const { startToken, endToken, form } of quantities) {
    if (form !== 'article') shapes.fill(form === 'ordinal' ? 'ORDINAL' : 'NUMBER', startToken, endToken);
  }
  return shapes;
}

/** The first thing that can be counted on one side of a number, before the next number or the end of the sentence. */
function countedBeside(shapes: readonly string[], from: number, step: 1 | -1): string {
  for (let at = from; Math.abs(at - from) < 10; at += step) {
    const shape = shapes[at] ?? '.';
    if (COUNTED.has(shape)) return shape;
    if (shape === '.' || shape === ';' || shape === 'NUMBER') break;
  }
  return 'nothing';
}

/** Not a date, an age, a share or a distance. */
function mayBeCount({ form, value, startToken, endToken }: Quantity, shapes: readonly string[]): boolean {
  const isDay = value <= 31 && shapes[startToken - (shapes[startToken - 1] === '.' ? 2 : 1)] === 'MONTH';
  const isAge = shapes[startToken - 1] === 'aged' || shapes[startToken - 2] === 'age';
  return form !== 'article' && !isDay && !isAge && !UNITS.has(shapes[endToken] ?? '');
}

function sizeOf({ value, form }: Quantity): string {
  if (form === 'digits' && value >= 1950 && value <= 2050) return 'year';
  return value === 1 ? 'one' : String(Math.floor(Math.log10(value + 1)));
}

/** Each number that may be a text's total of cases or deaths, with what the models judge it by. */
export function countCandidates(text: string, allTokens: readonly Token[], matches: readonly Match[]): Candidate[] {
  const tokens = allTokens.slice(0, MAX_TOKENS);
  const inName = ({ startToken }: Quantity): boolean =>
    matches.some(
      ({ start, end }) =>
        (tokens[startToken]?.start ?? 0) > start &&
        (tokens[startToken]?.start ?? 0) < end &&
        /\d/.test(text.slice(end - 1, end)),
    );
  const stated = quantitiesIn(text, tokens).filter((quantity) => quantity.form === 'article' || !inName(quantity));
  const shapes = shapesOf(tokens, matches, stated);
  // A headline leaves out the article: "Child dies of rabies".
  const implied = shapes.flatMap((shape, at): Quantity[] =>
    SINGLE.has(shape) ? [{ value: 1, form: 'article', startToken: at, endToken: at }] : [],
  );
  const numbers = [...stated.filter((quantity) => mayBeCount(quantity, shapes)), ...implied].map((quantity) => ({
    ...quantity,
    next: countedBeside(shapes, quantity.endToken, 1),
    previous: countedBeside(shapes, quantity.startToken - 1, -1),
  }));
  const titleEnd = text.indexOf('\n');
  const length = tokens.length > 120 ? 'long' : 'short';
  const present = ['CASES', 'DEATHS', 'DIED', 'DEATH', 'ANIMALS', 'PEOPLE', 'ILL'].filter((shape) =>
    shapes.includes(shape),
  );

  const title = shapes.filter((_, at) => (tokens[at]?.start ?? 0) < titleEnd);
  const inTitle = ['CASE', 'CASES', 'PERSON', 'ANIMALS', 'DIED', 'DEATH'].filter((shape) => title.includes(shape));

  const counting = numbers
    .filter(({ next, previous }) => next !== 'nothing' || previous !== 'nothing')
    .slice(0, MAX_CANDIDATES);
  return counting.map((number) => {
    const { value, form, startToken, endToken, next, previous } = number;
    const before = (back: number): string => shapes[startToken - back] ?? '|';
    const after = (on: number): string => shapes[endToken + on] ?? '|';
    const family = next.slice(0, 3);
    const rivals = numbers.filter(
      (other) => other.form !== 'article' && other.next.slice(0, 3) === family && sizeOf(other) !== 'year',
    );
    const isLargest = rivals.every((other) => other.value <= value);
    const hasLarger = numbers.some(
      (other) => other.value > value && sizeOf(other) !== 'year' && other.next.startsWith('CASE'),
    );
    const reading = new Set([
      `${form} >${next}`,
      `>${next} <${previous}`,
      `<${previous} ${form}`,
      `<${previous} <${before(1)}`,
      `${form} then:${countedBeside(shapes, endToken + 1, 1)}`,
      `>${next} ${sizeOf(number)}`,
      `>${next} largest:${isLargest} ${length}`,
      `>${next} first:${rivals[0] === number} ${length}`,
      `${form} >${next} larger:${hasLarger}`,
      `${form} title:${(tokens[startToken]?.start ?? 0) < titleEnd} ${length}`,
      `>${next} new:${after(0) === 'NEW'} rivals:${Math.min(rivals.length, 3)}`,
      `${form} title shapes:${inTitle.join()}`,
      `repeated:${form !== 'article' && numbers.some((other) => other !== number && other.value === value)}`,
    ]);
    const beside = new Set([
      `<${before(1)}`,
      `<${before(2)} ${before(1)}`,
      `>${after(0)}`,
      `>${after(0)} ${after(1)}`,
      `${before(1)}_${after(0)}`,
      `${before(1)}_${previous}_${next}`,
    ]);
    const near = new Set([1, 2, 3, 4, 5, 6, 7].flatMap((step) => [`<<${before(step)}`, `>>${after(step - 1)}`]));
    const whole = new Set(present.map((shape) => `${value === 1} ${next} text:${shape}`));
    if (value === 1)
      whole.add(
        `one animals:${Math.min(3, shapes.filter((shape) => shape === 'ANIMALS').length)} human:${shapes.includes('human')}`,
      );
    if (value === 1) for (const shape of present) whole.add(`one text:${shape}`);
    return { value, features: [reading, beside, near, whole] };
  });
}

const MIN_PROBABILITY = 0.25;

/** The number that a model takes for the total, if it is sure enough of any. One that is stated twice is likelier. */
export function totalOf(candidates: readonly Candidate[], model: Classifier): number | null {
  const doubts = new Map<number, number>();
  for (const { value, features } of candidates) {
    doubts.set(value, (doubts.get(value) ?? 1) * (model.probabilities(features).no ?? 1));
  }
  const [best] = [...doubts].sort((one, other) => one[1] - other[1]);
  return best && 1 - best[1] >= MIN_PROBABILITY ? best[0] : null;
}

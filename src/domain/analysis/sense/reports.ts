import type { Match } from '../match.ts';
import { wordSet } from '../terms/words.ts';
import type { Found, Passage } from './passage.ts';
import { senseOfSick } from './sick.ts';

/** The hazard of a text in which someone is ill, whether or not it says with what. */
export const ILLNESS = 'illness';

const SPANS = wordSet('all for since desde toda todo hace');
const AMOUNTS = wordSet(
  'the a an last past this few couple of several two three four five six like almost over la el dos tres',
);
const TIMES =
  wordSet(`night nights day days morning week weeks weekend hours yesterday monday tuesday wednesday thursday friday
  saturday sunday noche dia dias ayer anoche semana`);
const LAID_UP = wordSet('home bed casa cama');
const WITH_A = wordSet('with a high bad con');

/** "All night", "for 3 days", "since Tuesday". */
function durationNear(passage: Passage, term: Found): Pick<Match, 'start' | 'end'> | undefined {
  for (const index of passage.around(term)) {
    if (!SPANS.has(passage.word(index))) continue;
    const first = passage.tokens[index];
    const last = passage.tokens[passage.skip(index + 1, 1, (word) => AMOUNTS.has(word) || /^\d+$/.test(word))];
    if (first && last && TIMES.has(last.folded)) return { start: first.start, end: last.end };
  }
  return undefined;
}

function spanOf(passage: Passage, term: Found): Pick<Match, 'start' | 'end'> | undefined {
  const { name, acute } = term.value;
  if (acute) return LAID_UP.has(passage.before(term, WITH_A)) ? term : durationNear(passage, term);
  return (name === 'sick' || name === 'ill') && senseOfSick(passage, term) === 'reported' ? term : undefined;
}

/** The first plain report of being ill, from a text's literal terms. */
export function reportOfIllness(passage: Passage, literal: readonly Found[]): Match | undefined {
  for (const term of literal) {
    const span = spanOf(passage, term);
    if (span) return { start: span.start, end: span.end, group: 'hazard', name: ILLNESS, sense: 'literal' };
  }
  return undefined;
}

import type { Match } from '../match.ts';
import { wordSet } from '../terms/words.ts';
import type { LexiconMatch, Passage } from './passage.ts';
import { senseOfSick } from './sick.ts';

/** The hazard assigned to a text in which someone is ill, whether or not the illness is named. */
export const ILLNESS = 'illness';

const DURATION_STARTS = wordSet('all for since desde toda todo hace');
const AMOUNTS = wordSet(
  'the a an last past this few couple of several two three four five six like almost over la el dos tres',
);
const TIMES =
  wordSet(`night nights day days morning week weeks weekend hours yesterday monday tuesday wednesday thursday friday
  saturday sunday noche dia dias ayer anoche semana`);
const HOME_OR_BED = wordSet('home bed casa cama');
const WITH_A = wordSet('with a high bad con');

/** "All night", "for 3 days", "since Tuesday". */
function durationNear(passage: Passage, term: LexiconMatch): Pick<Match, 'start' | 'end'> | undefined {
  for (const index of passage.around(term)) {
    if (!DURATION_STARTS.has(passage.word(index))) continue;
    const first = passage.tokens[index];
    const last = passage.tokens[passage.skip(index + 1, 1, (word) => AMOUNTS.has(word) || /^\d+$/.test(word))];
    if (first && last && TIMES.has(last.folded)) return { start: first.start, end: last.end };
  }
  return undefined;
}

function spanOf(passage: Passage, term: LexiconMatch): Pick<Match, 'start' | 'end'> | undefined {
  const { name, acute } = term.value;
  if (acute) return HOME_OR_BED.has(passage.before(term, WITH_A)) ? term : durationNear(passage, term);
  return (name === 'sick' || name === 'ill') && senseOfSick(passage, term) === 'reported' ? term : undefined;
}

/** The first explicit report of being ill among a text's literal terms. */
export function reportOfIllness(passage: Passage, literal: readonly LexiconMatch[]): Match | undefined {
  for (const term of literal) {
    const span = spanOf(passage, term);
    if (span) return { start: span.start, end: span.end, group: 'hazard', name: ILLNESS, sense: 'literal' };
  }
  return undefined;
}

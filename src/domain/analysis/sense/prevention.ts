import { wordSet } from '../terms/words.ts';
import type { LexiconMatch, Passage } from './passage.ts';

const VACCINES =
  wordSet(`shot shots jab jabs vaccine vaccines vaccination vaccinations vax booster boosters immunization
  vaccinated vaxxed immunized vacuna vacunas vacunado vacunada vacune`);
const PRECAUTIONS = wordSet(
  'prevent prevents preventing prevention avoid avoiding protect protects protection prevenir evitar',
);
const JOINS = wordSet('and or & + / y');
const COMBINED_VACCINES = wordSet('mmr tdap dtap');
const LEADS = wordSet('against for of the getting catching spreading spread yourself you contra de del para la el');

function isInList(passage: Passage, word: string, index: number): boolean {
  const isListComma =
    word === ',' && [index - 1, index + 1].every((at) => passage.termAt(at)?.value.group === 'disease');
  return (
    JOINS.has(word) || COMBINED_VACCINES.has(word) || isListComma || passage.termAt(index)?.value.group === 'disease'
  );
}

/** "My flu and covid shots", "vaccinated against measles". */
export function isPrevented(passage: Passage, term: LexiconMatch): boolean {
  if (term.value.group !== 'disease') return false;
  if (/^#?flushots?$/.test(passage.word(term.endToken - 1))) return true;

  const next = passage.skip(term.endToken, 1, (word, index) => isInList(passage, word, index));
  const follows =
    VACCINES.has(passage.word(next)) || /^(?:prevention|antibodies|titers?|immunity)$/.test(passage.word(next));
  if (follows && !JOINS.has(passage.word(next - 1))) return true;

  const previous = passage.skip(
    term.startToken - 1,
    -1,
    (word, index) => LEADS.has(word) || isInList(passage, word, index),
  );
  if (JOINS.has(passage.word(previous + 1))) return false;
  return VACCINES.has(passage.word(previous)) || PRECAUTIONS.has(passage.word(previous));
}

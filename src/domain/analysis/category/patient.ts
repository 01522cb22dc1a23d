import { wordSet } from '../terms/words.ts';
import type { Sentence } from './sentences.ts';
import { type Subject, whoIs } from './subject.ts';
import { longAgoIn, wordsOf } from './time.ts';

const CARE = wordSet(
  'er ed emergency hospital urgent clinic doctor doctors doc dr pediatrician gp icu ambulance vet urgencias medico clinica',
);
const TAKEN_ILL = wordSet('collapsed fainted hospitalized hospitalised');
/** One of these must say that somebody went, or "The hospital" would be a visit. */
const WENT =
  wordSet(`back home went been spent left leaving saw visited ended rushed admitted discharged taken trip visit
  in at out fui vuelta volvi sali`);
const TAKING = wordSet('took brought drove');
/** Other words that may stand between the patient and the place. */
const FILLERS =
  wordSet(`from to into of the a an my our just finally got get was were am is are have has had see up all last
  this long whole after two three four five six so well ok update : , ' ’ s al del de la el en NUMBER SPAN RECENT`);
const PATIENTS = wordSet('I ME KIN PERSON ANIMAL');
const OTHER_BUSINESS = wordSet(
  'shift work working rotation rounds volunteering patient patients episode IF VACCINATION shot shots',
);
/** "Back in the hospital, the senator…" */
const LATE_SUBJECT = /, (?:the|an?|he|she) (?!diagnosis|verdict|doctor|results?|tests?)/;
const OWN_FINDING =
  /\b(?:my|mis?) (?:(?:test|lab|blood) )?(?:diagnosis|results?|labs|bloodwork|diagnostico|resultados?)\b/;

/** Who went to the place of care, or was taken ill, at `at`. */
function visitorAt(sentence: Sentence, at: number): Subject['who'] | undefined {
  const { word = '' } = sentence[at] ?? {};
  if (word === 'vet') return 'animal';
  const lead = sentence.slice(0, at);
  const from = lead.findLastIndex(
    (unit) => !WENT.has(unit.word) && !FILLERS.has(unit.word) && !FILLERS.has(unit.shape),
  );
  const isTaken = lead.some((unit) => TAKING.has(unit.word));
  const hasGone =
    lead.slice(from + 1).some((unit) => WENT.has(unit.word)) || /^(?:visit|trip)$/.test(sentence[at + 1]?.word ?? '');
  if (!hasGone && !isTaken && !TAKEN_ILL.has(word)) return undefined;
  if (from < 0) return LATE_SUBJECT.test(wordsOf(sentence.slice(at))) ? undefined : 'self';
  const shape = lead[from]?.shape ?? '';
  if (!PATIENTS.has(shape)) return undefined;
  // "Took the kid to the ER".
  if (shape === 'PERSON' && TAKING.has(lead[0]?.word ?? '')) return 'known';
  // "Texas toddler rushed to hospital".
  const isStrangers = shape === 'KIN' && from > 0 && !isTaken && !lead.some((unit) => unit.shape === 'MY');
  return isStrangers ? 'person' : whoIs(sentence, from);
}

/** Who a sentence says has lately been a patient: "back from the ER", "took my son to the doctor", "got my results". */
export function patientIn(sentence: Sentence): Subject['who'] | undefined {
  if (sentence.some(({ word, shape }) => OTHER_BUSINESS.has(word) || OTHER_BUSINESS.has(shape))) return undefined;
  const at = sentence.findIndex(({ word }) => CARE.has(word) || TAKEN_ILL.has(word));
  if (longAgoIn(sentence)(Math.max(at, 0))) return undefined;
  return (at < 0 ? undefined : visitorAt(sentence, at)) ?? (OWN_FINDING.test(wordsOf(sentence)) ? 'self' : undefined);
}

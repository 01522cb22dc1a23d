// A diagnosis is often given without the patient, who is known from the sentences around it: "Back from the ER.
// Diagnosis: botulism."
import { wordSet } from '../terms/words.ts';
import { patientIn } from './patient.ts';
import type { Sentence } from './sentences.ts';
import type { Subject } from './subject.ts';
import { wordsOf } from './time.ts';

const FINDING = '(?:diagnosis|dx|verdict|results?|labs?|tests?|swab|culture|bloodwork|diagnostico|resultados?)';
const VERB = '(?:came back|are (?:back|in)|is in|shows?|showed|says?|said|confirm(?:s|ed)?|is|was|es|fue)';
const MARK = String.raw`(?:[:\-–—=?,]|\.(?: \.)*)`;
const IT_IS = "(?:it ['’] s|it's|its|it is|it was|es)";
const QUALIFIERS = '(?: (?:an?|the|acute|severe|infant|wound|case of|officially|definitely))*';
/** What comes before the disease. */
const ANNOUNCEMENT = new RegExp(
  [
    `${FINDING}(?: ${VERB})?(?: ${MARK})?(?: ${IT_IS}| positive(?: for| ${MARK})?| as| of)?`,
    `confirmed ${MARK}`,
    `(?:turn(?:s|ed) out|they (?:said|say|confirmed)|resulta que)(?: ${IT_IS}| to be)?`,
  ]
    .map((lead) => `(?:^| )${lead}${QUALIFIERS}$`)
    .join('|'),
);
/** "It's measles" is a verdict only as a clause of its own, and not in "my mom thinks it's measles". */
const PLAIN_STATEMENT = new RegExp(`(?:^|${MARK} |and )${IT_IS}${QUALIFIERS}$`);
const GUESSWORK = /\b(?:webmd|google|googled|internet|chatgpt|self|armchair)\b/;
/** What may follow it. Any other word makes it part of a longer phrase: "it's measles season". */
const AFTER_VERDICT = wordSet('. ! , ; ( - – — and so again apparently poisoning infection of from y');
const ATTRIBUTION = /^(?:, )?(?:apparently|(?:they|the doctor) (?:said|says?))(?: [.!]|$)/;
const REACH = 8;
/** How much of a sentence is searched for the patient. */
const MAX_UNITS = 40;

/** Whether a disease is given as the outcome of a visit or a test, and as nothing more. */
function isVerdict(sentence: Sentence, at: number): boolean {
  const next = sentence[at + 1];
  const isLast = !next || AFTER_VERDICT.has(next.word) || /^\p{Extended_Pictographic}/u.test(next.word);
  if (sentence[at]?.shape !== 'DISEASE' || !isLast || sentence.at(-1)?.word === '?') return false;
  // The name may be the whole sentence: "Back from the ER. Botulism."
  if (at === 0) return sentence.length <= 2 || ATTRIBUTION.test(wordsOf(sentence.slice(1, REACH)));
  const before = wordsOf(sentence.slice(Math.max(0, at - REACH), at));
  return (ANNOUNCEMENT.test(before) || PLAIN_STATEMENT.test(before)) && !GUESSWORK.test(before);
}

/**
 * The subject of a diagnosis that names no patient: whoever went for care just before or after it, or else `lastIll`,
 * who was said to be ill just before it.
 */
export function subjectOfVerdict(
  sentences: readonly Sentence[],
  index: number,
  at: number,
  lastIll: Subject['who'] | undefined,
): Subject | undefined {
  const sentence = sentences[index] ?? [];
  if (!isVerdict(sentence, at)) return undefined;
  const around = [
    sentence.slice(Math.max(0, at - MAX_UNITS), at),
    sentences[index - 1],
    sentences[index - 2],
    sentences[index + 1],
  ];
  const who = around.map((each) => patientIn(each?.slice(-MAX_UNITS) ?? [])).find(Boolean) ?? lastIll;
  return who === 'self' || who === 'known' || who === 'animal' ? { who, link: 'diagnosis', from: at } : undefined;
}

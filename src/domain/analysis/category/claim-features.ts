import type { Features } from '../classifier/classifier.ts';
import { logBucket, openingCapitals } from '../classifier/measures.ts';
import { type Claim, isFirstHand } from './claims.ts';
import type { Sentence } from './sentences.ts';

const SETTINGS = new Set([
  'ANIMAL',
  'CAUSE',
  'JOKE',
  'CONDITION',
  'LINK',
  'KIN',
  'RECENT',
  'SPAN',
  'FIGURE',
  'DIAGNOSED',
]);
const SENTENCE_REACH = 15;

/** What the rest of the text says, which holds for each of its claims: its voice, and other causes of a symptom. */
function settingOf(text: string, sentences: readonly Sentence[], claims: readonly Claim[]): Set<string> {
  const setting = new Set<string>();
  let [units, own] = [0, 0];
  for (const sentence of sentences) {
    units += sentence.length;
    for (const { shape, theme } of sentence) {
      if (shape === 'I' || shape === 'MY' || shape === 'ME') own++;
      const kind = SETTINGS.has(shape) ? shape : theme;
      if (kind) setting.add(`text:${kind}`);
    }
  }
  const symptoms = claims.filter(({ illness, mode }) => illness.shape === 'SYMPTOM' && mode !== 'denied');
  return setting
    .add(`text:length ${logBucket(units)}`)
    .add(`text:own ${logBucket(own)}`)
    .add(`text:own ${own > 0} headline ${openingCapitals(text) > 3}`)
    .add(`text:first-hand ${logBucket(claims.filter(isFirstHand).length)}`)
    .add(`text:symptoms ${logBucket(symptoms.length)}`)
    .add(`text:long ago ${claims.some(({ mode }) => mode === 'long ago')}`)
    .add(`text:denied ${claims.some(({ mode, who }) => mode === 'denied' && who === 'self')}`);
}

function featuresOfClaim({ sentence, at, illness, who, link, mode }: Claim): Features {
  const shapeAt = (offset: number): string => sentence[at + offset]?.shape ?? '|';
  const kind = illness.match?.sense === 'figurative' ? `${illness.shape} figurative` : illness.shape;
  const reading = new Set([
    `${who} ${link} ${mode}`,
    `${who} ${link !== 'none'} ${kind}`,
    `${who} ${link !== 'none'}`,
    `${link} ${kind}`,
    `mode:${mode}`,
    `kind:${illness.shape === 'DISEASE' ? `DISEASE ${illness.match?.name === 'COVID-19'}` : (illness.match?.name ?? illness.word)}`,
  ]);
  const beside = new Set([
    `<${shapeAt(-1)} ${illness.shape}`,
    `<${sentence[at - 1]?.word}`,
    `<${shapeAt(-2)} ${shapeAt(-1)}`,
    `<${shapeAt(-3)} ${shapeAt(-2)} ${shapeAt(-1)}`,
    `>${shapeAt(1)}`,
    `>${illness.shape} ${shapeAt(1)}`,
    `>${shapeAt(1)} ${shapeAt(2)}`,
  ]);
  const near = new Set<string>();
  for (const { shape, word } of sentence.slice(Math.max(0, at - 6), at)) near.add(`<<${shape}`).add(`<<${word}`);
  for (const { shape } of sentence.slice(at + 1, at + 5)) near.add(`>>${shape}`);
  const around = new Set<string>();
  for (const { shape } of sentence.slice(Math.max(0, at - SENTENCE_REACH), at + SENTENCE_REACH))
    around.add(`~${shape}`);
  return [reading, beside, near, around];
}

/** For each of the judged claims: how the rules read it, the words around it, and the text that it stands in. */
export function claimFeaturesOf(
  text: string,
  sentences: readonly Sentence[],
  claims: readonly Claim[],
  judged: readonly Claim[],
): Features[] {
  if (judged.length === 0) return [];
  const setting = settingOf(text, sentences, claims);
  return judged.map((claim) => [...featuresOfClaim(claim), setting]);
}

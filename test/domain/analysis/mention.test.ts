import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MENTIONS } from '../../../src/domain/analysis/mention/index.ts';
import { loadLexicon } from '../../../src/features/analysis/analyzer.ts';
import { loadClassifier } from '../../../src/features/analysis/models.ts';
import { answerFor } from '../../../src/features/analysis/training.ts';

const lexicon = loadLexicon();
const model = loadClassifier('mention');
const mention = (text: string): string => answerFor('mention', text, lexicon, model);

test.each([
  'I have the flu',
  'my son has measles',
  'my mom got food poisoning',
  'never eating there again, been throwing up all night',
  'sick in Brooklyn',
  'No fever, but I have a bad cough',
  'I got my flu shot and now I have covid',
  'my wife has diverticulitis',
  'I was diagnosed with Ehlers-Danlos last year',
  'mi hija tiene fiebre',
])('%j is personal', (text) => expect(mention(text)).toBe('personal'));

test.each([
  'No fever, no cough',
  'tested negative for flu',
  'got my flu shot',
  "hope I don't get food poisoning",
  'Measles cases climb in Brooklyn, officials say',
  'I liked my job more before covid',
  'I love my mom and my new apartment',
  'I really want a cold brew',
  'my friends work at the hospital',
  'I have rats in my kitchen',
  '',
])('%j is discussion', (text) => expect(mention(text)).toBe('discussion'));

test.each(['Sick of this traffic', 'Bieber fever', 'that show was sick', 'an infectious smile'])(
  '%j is figurative',
  (text) => expect(mention(text)).toBe('figurative'),
);

test('every text gets a valid label', () => {
  const word = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('I', 'have', 'no', 'flu', 'a cold', '#', 'my'));
  fc.assert(
    fc.property(fc.array(word), (words) => void expect(MENTIONS).toContain(mention(words.join(' ')))),
    { seed: 1, numRuns: 300 },
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { balanced, train } from '../../../src/domain/analysis/classifier/train.ts';
import { FeatureRows } from '../../../src/domain/analysis/sentiment/feature-rows.ts';
import { sentimentFeatures } from '../../../src/domain/analysis/sentiment/features.ts';
import { type SentimentResult, sentimentOf } from '../../../src/domain/analysis/sentiment/index.ts';
import { cleanWords } from '../../../src/domain/analysis/sentiment/words.ts';
import { loadClassifier } from '../../../src/features/analysis/models.ts';
import { loadValences } from '../../../src/features/analysis/valences.ts';

const model = loadClassifier('sentiment');
const mood = (text: string): SentimentResult => sentimentOf(text, loadValences(), model);

test.each([
  ['The nurses were wonderful, thank you', 'positive'],
  ["can't wait for my shot", 'positive'],
  ['I looooove it', 'positive'],
  ['vaccine 😍', 'positive'],
  ['vaccine 😡', 'negative'],
  ['the clinic was not good', 'negative'],
  ['Worst week ever, I feel awful', 'negative'],
  ['The clinic opens at 9 on Monday', 'neutral'],
  ['', 'neutral'],
])('%j is %s', (text, sentiment) => expect(mood(text).sentiment).toBe(sentiment));

test('a medical test result carries no sentiment', () => {
  expect(mood('I tested positive for covid')).toEqual(mood('I tested negative for covid'));
  expect(mood('I tested positive for covid').sentiment).not.toBe('positive');
});

test.each(['Trump', 'Obama', 'Muslims', 'gays'])('%s weighs no more than an unknown word', (name) => {
  expect(mood(`a story about ${name} today`)).toEqual(mood('a story about Zxqv today'));
});

test('cleaning drops links and handles, splits hashtags and maps emoji', () => {
  expect(cleanWords('@happy Don’t gooooo https://example.org/love #SoSad 😢')).toEqual([
    'dont',
    'goo',
    'so',
    'sad',
    ':(',
  ]);
});

test('any text gets the probability of the most likely of the three labels, to three decimals', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      const { sentiment_probability } = mood(text);
      expect(sentiment_probability).toBeGreaterThanOrEqual(0.333);
      expect(String(sentiment_probability)).toMatch(/^(0\.\d{1,3}|1)$/);
    }),
    { seed: 1 },
  );
});

test('prediction uses exactly the same features as training', () => {
  const rows = new FeatureRows(model, loadValences());
  const word = fc.constantFrom(...'i do not never wait but , love it looove bad so zxqv qvzx 😢'.split(' '));
  fc.assert(
    fc.property(fc.array(word, { maxLength: 40, size: 'max' }), (words) => {
      const text = words.join(' ');
      const trained = model.probabilities(sentimentFeatures(text, loadValences()));
      expect(model.probabilitiesOfRows(rows.of(text))).toEqual(trained);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('balancing gives a rare label the same probability as a common one', () => {
  const examples = Array.from({ length: 400 }, (_, at) => ({ features: [], label: at < 40 ? 'rare' : 'common' }));
  expect(train('test', examples, 1).probabilities([]).rare).toBeLessThan(0.2);
  expect(train('test', balanced(examples), 1).probabilities([]).rare).toBeCloseTo(0.5, 1);
});

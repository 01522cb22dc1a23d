import { expect, it } from 'vitest';
import { loadAnalyzer } from '../../../src/features/analysis/analyzer.ts';
import { post } from '../../support/records.ts';

const { score } = loadAnalyzer({ relevance: 'rules' });
const AROUND = 'Does anyone know what became of the bakery on the corner by the library, the one with the green door?';

it.each([
  ['It closed due to covid and never came back.', false],
  ['The pandemic got me thinking about their rye bread.', false],
  ['It closed due to covid, and now the owner has a fever.', true],
  ['The owner has covid, a neighbour tells me.', true],
  ['It closed due to measles, a neighbour tells me.', true],
])('in a longer text, %j is relevant: %s', (sentence, relevant) => {
  expect(score(post(`${AROUND} ${sentence} I walked past it again this morning.`)).relevant).toBe(relevant);
});

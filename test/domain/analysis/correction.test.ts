import { expect, test } from 'vitest';
import { parseMessage } from '../../../src/domain/records/parse.ts';
import { loadAnalyzer } from '../../../src/features/analysis/analyzer.ts';

const analyzer = loadAnalyzer();

test.each([
  ['Measles, apparently. What a week for the household', ['Measles']],
  ['My uncle had polio', ['Polio']],
  ['I had measles as a kid. Fever is no fun', []],
])('a text that is corrected to a report has the diseases that it could be reporting: %s', (text, diseases) => {
  const { record } = parseMessage(Buffer.from(JSON.stringify({ text })), 'other.health');
  expect(analyzer.score(record, { category: 'report' })).toMatchObject({ diseases, reported_diseases: diseases });
});

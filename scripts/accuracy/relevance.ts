import { loadAnalyzer } from '../../src/features/analysis/analyzer.ts';
import { post } from '../../test/support/records.ts';
import { labelledRows, type Measure, type Split } from './split.ts';

/** Posts labelled `report` or `topic` are the relevant ones. */
export function measureRelevance(folder: string, split: Split): Measure[] {
  const { score } = loadAnalyzer();
  const rows = labelledRows<{ text: string; kind: string }>(folder, 'nyc_posts.csv', split);
  const predicted = rows.filter(({ text }) => score(post(text)).relevant);
  const relevant = rows.filter(({ kind }) => kind !== 'none').length;
  const right = predicted.filter(({ kind }) => kind !== 'none').length;
  const figures = {
    precision: right / (predicted.length || 1),
    recall: right / (relevant || 1),
    F1: (2 * right) / (predicted.length + relevant || 1),
  };
  return [{ name: 'Relevance on New York posts', rows: rows.length, figures }];
}

import { loadAnalyzer } from '../../src/pipeline/analyzer.ts';
import type { SourceRecord } from '../../src/records/record.ts';
import { labelledRows, type Measure, type Split } from './split.ts';

function postOf(text: string): SourceRecord {
  const unknown = {
    time: null,
    author: null,
    url: null,
    link: null,
    links: [],
    hashtags: [],
    repost: false,
    score: 0,
    complaintType: null,
    observation: null,
  };
  return { id: 'labelled:post', source: 'labelled', kind: 'post', text, hints: {}, ...unknown };
}

/** Posts labelled `report` or `topic` are the relevant ones. */
export function measureRelevance(folder: string, split: Split): Measure[] {
  const { score } = loadAnalyzer();
  const rows = labelledRows<{ text: string; kind: string }>(folder, 'nyc_posts.csv', split);
  const called = rows.filter(({ text }) => score(postOf(text)).relevant);
  const relevant = rows.filter(({ kind }) => kind !== 'none').length;
  const right = called.filter(({ kind }) => kind !== 'none').length;
  const figures = {
    precision: right / (called.length || 1),
    recall: right / (relevant || 1),
    F1: (2 * right) / (called.length + relevant || 1),
  };
  return [{ name: 'Relevance on New York posts', rows: rows.length, figures }];
}

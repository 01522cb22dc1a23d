import type { SourceRecord } from '../../src/domain/records/record.ts';

export function post(text: string, fields: Partial<SourceRecord> = {}): SourceRecord {
  return {
    id: 'reddit:1',
    source: 'reddit',
    kind: 'post',
    text,
    time: null,
    author: null,
    url: null,
    link: null,
    links: [],
    hashtags: [],
    repost: false,
    score: 0,
    hints: {},
    complaintType: null,
    observation: null,
    undated: false,
    ...fields,
  };
}

export function observation(metric: string, submetric: string | null): SourceRecord {
  return post('', { kind: 'observation', observation: { series: metric, metric, submetric, value: 3, unit: null } });
}

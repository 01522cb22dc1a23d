import type { SourceRecord } from '../../domain/records/record.ts';
import type { Analysis } from '../../domain/results.ts';
import type { Analyzer } from './analyzer.ts';

/** Runs the pipeline's analysis on one record, without any servers. */
export function analyze(analyzer: Analyzer, record: SourceRecord): Analysis {
  const findings = analyzer.score(record);
  const own = { id: record.id, time: record.time?.toISOString() ?? null, text: record.text };
  return Object.assign(own, findings, analyzer.locate(record, findings.scope));
}

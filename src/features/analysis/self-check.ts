import { parseMessage } from '../../domain/records/parse.ts';
import type { SourceRecord } from '../../domain/records/record.ts';
import { DEFAULT_TOPIC } from '../../domain/records/topics.ts';

const MESSAGE = { id: 'check', text: 'Half of my office in the old town is out with the flu and a fever' };

/**
 * Call it when `step` has failed on a record. It runs the step on a known-good record, and throws if that fails too:
 * the fault is then the step's, and the record must not be blamed.
 */
export function checkOnGoodRecord(step: (record: SourceRecord) => unknown): void {
  const parsed = parseMessage(Buffer.from(JSON.stringify(MESSAGE)), DEFAULT_TOPIC);
  if (parsed.outcome !== 'record') throw new Error(parsed.reason);
  step(parsed.record);
}

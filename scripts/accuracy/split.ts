import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';

/** Rules and settings are tuned on `tuning`. Reported metrics come from `held-out`. */
export type Split = 'tuning' | 'held-out';

export interface Measure {
  name: string;
  rows: number;
  /** Metrics by name, each from 0 to 1. */
  figures: Record<string, number>;
}

/** Splits by a hash of the text, so that identical texts stay on one side. 30% are held out. */
export function splitOf(text: string): Split {
  return createHash('sha256').update(text).digest().readUInt32BE() % 10 < 3 ? 'held-out' : 'tuning';
}

/** The rows of a CSV or JSON Lines file under `labelled/` in the data folder. */
export function labelledRows<Row extends { text: string }>(folder: string, file: string, split: Split): Row[] {
  const text = readFileSync(join(folder, 'labelled', file), 'utf8');
  const rows: Row[] = file.endsWith('.csv')
    ? parse(text, { columns: true })
    : text.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []));
  return rows.filter((row) => splitOf(row.text) === split);
}

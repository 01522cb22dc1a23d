import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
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

export function jsonLines<Row>(path: string): Row[] {
  const bytes = readFileSync(path);
  const text = (path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
  return text.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []));
}

/** The rows of a CSV or JSON Lines file under `labelled/` in the data folder. */
export function allRows<Row>(folder: string, file: string): Row[] {
  const path = join(folder, 'labelled', file);
  return file.endsWith('.csv') ? (parse(readFileSync(path), { columns: true }) as Row[]) : jsonLines(path);
}

export function labelledRows<Row extends { text: string }>(folder: string, file: string, split: Split): Row[] {
  return allRows<Row>(folder, file).filter((row) => splitOf(row.text) === split);
}

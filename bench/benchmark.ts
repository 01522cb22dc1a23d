import { join } from 'node:path';
import { parseMessage } from '../src/domain/records/parse.ts';
import type { SourceRecord } from '../src/domain/records/record.ts';
import { findFiles, readMessages } from '../src/platform/files/index.ts';

export interface Row {
  measure: string;
  result: string;
  target: string;
}

export type Benchmark = (dataFolder: string) => Promise<Row[]>;

/** 12,554 posts to r/nyc from early 2020, and the output of six scrapers: 14,172 records. */
export function referenceFiles(folder: string): Promise<string[]> {
  return findFiles([join(folder, 'inputs/reddit/r_nyc_2020_posts.csv'), join(folder, 'inputs/scraped')]);
}

export async function referencePosts(folder: string): Promise<SourceRecord[]> {
  const posts: SourceRecord[] = [];
  for (const file of await referenceFiles(folder)) {
    for await (const { value, topic } of readMessages(file)) {
      const parsed = parseMessage(value, topic);
      if (parsed.outcome === 'record' && parsed.record.kind === 'post') posts.push(parsed.record);
    }
  }
  return posts;
}

/** Items per second of this process's CPU time: the median of three passes, after a warm-up pass. */
export function rateOf<Item>(items: Item[], work: (item: Item) => unknown): number {
  const rates = Array.from({ length: 4 }, () => {
    const before = process.cpuUsage();
    for (const item of items) work(item);
    const { user, system } = process.cpuUsage(before);
    return (items.length * 1e6) / (user + system);
  });
  return rates.slice(1).sort((a, b) => a - b)[1] ?? 0;
}

export const formatInteger = (value: number): string => Math.round(value).toLocaleString('en-US');
export const seconds = (value: number): string => `${value.toFixed(value < 10 ? 2 : 1)} s`;
export const megabytes = (bytes: number): string => `${formatInteger(bytes / 1e6)} MB`;

export function percentile95(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * 0.95) - 1] ?? Number.NaN;
}

/** Formats the cost of each part, largest first. */
export function byPart(costs: Record<string, number>, format: (cost: number) => string): string {
  const sorted = Object.entries(costs).sort(([, a], [, b]) => b - a);
  return sorted.map(([part, cost]) => `${part} ${format(cost)}`).join(', ');
}

export async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

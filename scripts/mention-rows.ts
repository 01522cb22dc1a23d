import * as z from 'zod';
import type { Labelled } from '../src/features/analysis/training.ts';
import { readCsv } from '../src/platform/files/bundled/data-files.ts';
import { labelledRows } from './accuracy/split.ts';

export const SEED = 1;

// They are few beside the public rows, and all that there is on acute illness.
const EXAMPLE_REPEATS = 3;

export function writtenExamples(): Labelled[] {
  return readCsv('models/mention-examples.csv', z.array(z.object({ text: z.string(), label: z.string() })));
}

/** What the shipped weights learn from: only the tuning split, so that the held-out rows can judge them. */
export function mentionRows(folder: string): Labelled[] {
  return [
    ...labelledRows<Labelled>(folder, 'health_mentions.csv', 'tuning'),
    ...Array.from({ length: EXAMPLE_REPEATS }, writtenExamples).flat(),
  ];
}

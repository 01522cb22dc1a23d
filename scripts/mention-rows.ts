import * as z from 'zod';
import type { Labelled } from '../src/features/analysis/training.ts';
import { readCsv } from '../src/platform/files/bundled/data-files.ts';
import { labelledRows } from './accuracy/split.ts';

export const SEED = 1;

// The examples are repeated because they are few compared with the public rows, and the only ones on acute illness.
const EXAMPLE_REPEATS = 3;

export function writtenExamples(): Labelled[] {
  return readCsv('models/mention-examples.csv', z.array(z.object({ text: z.string(), label: z.string() })));
}

/** The bundled model's training data: only the tuning split, so that the held-out rows can evaluate it. */
export function mentionRows(folder: string): Labelled[] {
  return [
    ...labelledRows<Labelled>(folder, 'health_mentions.csv', 'tuning'),
    ...Array.from({ length: EXAMPLE_REPEATS }, writtenExamples).flat(),
  ];
}

import * as z from 'zod';
import { CATEGORIES } from '../../domain/analysis/labels.ts';
import { readCsv } from '../../platform/files/bundled/data-files.ts';
import type { Labelled } from './training.ts';

const schema = z.array(z.object({ label: z.enum(CATEGORIES), text: z.string() }));

/** Model-written and model-labelled posts, which are among those that the shipped category model learnt from. */
export function categoryExamples(): Labelled[] {
  return readCsv('models/category-examples.csv', schema);
}

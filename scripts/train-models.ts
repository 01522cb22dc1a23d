import { z } from 'zod';
import { loadAnalyzer } from '../src/pipeline/analyzer.ts';
import { readCsv } from '../src/pipeline/data-files.ts';
import { saveModel, TASKS, type Task } from '../src/pipeline/models.ts';
import { type Labelled, trainModel } from '../src/pipeline/training.ts';
import { packagePath } from '../src/runtime/package-path.ts';
import { labelledRows } from './accuracy/split.ts';

const SEED = 1;

const folder = process.argv[2];
if (!folder) {
  console.error('Usage: npx tsx scripts/train-models.ts DATA_FOLDER');
  process.exit(2);
}

const examples = readCsv('models/mention-examples.csv', z.array(z.object({ text: z.string(), label: z.string() })));

// Only the tuning split, so that the held-out rows can judge the shipped weights.
const ROWS: Record<Task, Labelled[]> = {
  mention: [...labelledRows<Labelled>(folder, 'health_mentions.csv', 'tuning'), ...examples, ...examples],
};

const analyzer = loadAnalyzer();
for (const task of TASKS) {
  const path = packagePath('data', 'models', `${task}.json`);
  await saveModel(path, trainModel(task, ROWS[task], analyzer, SEED));
  console.log(`Trained ${path} on ${ROWS[task].length} rows.`);
}

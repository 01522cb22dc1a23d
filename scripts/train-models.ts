import { loadAnalyzer } from '../src/pipeline/analyzer.ts';
import { saveModel, TASKS, type Task } from '../src/pipeline/models.ts';
import { type Labelled, trainModel } from '../src/pipeline/training.ts';
import { packagePath } from '../src/runtime/package-path.ts';
import { mentionRows, SEED } from './mention-rows.ts';

const ROWS: Record<Task, (folder: string) => Labelled[]> = { mention: mentionRows };

const folder = process.argv[2];
if (!folder) {
  console.error('Usage: npx tsx scripts/train-models.ts DATA_FOLDER');
  process.exit(2);
}

const analyzer = loadAnalyzer();
for (const task of TASKS) {
  const path = packagePath('data', 'models', `${task}.json`);
  const rows = ROWS[task](folder);
  await saveModel(path, trainModel(task, rows, analyzer, SEED));
  console.log(`Trained ${path} on ${rows.length} rows.`);
}

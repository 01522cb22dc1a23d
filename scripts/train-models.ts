import type { Classifier } from '../src/analysis/classifier/classifier.ts';
import { loadAnalyzer } from '../src/pipeline/analyzer.ts';
import { saveModel, TASKS, type Task } from '../src/pipeline/models.ts';
import { trainModel } from '../src/pipeline/training.ts';
import { packagePath } from '../src/runtime/package-path.ts';
import { mentionRows, SEED } from './mention-rows.ts';
import { trainSentiment } from './sentiment-model.ts';

const TRAINERS: Record<Task, (folder: string) => Classifier> = {
  mention: (folder) => trainModel('mention', mentionRows(folder), loadAnalyzer(), SEED),
  sentiment: (folder) => trainSentiment(folder, ['tuning', 'held-out']),
};

const [folder, only] = process.argv.slice(2);
const tasks = TASKS.filter((task) => task === (only ?? task));
if (!folder || tasks.length === 0) {
  console.error(`Usage: npx tsx scripts/train-models.ts DATA_FOLDER [${TASKS.join('|')}]`);
  process.exit(2);
}

for (const task of tasks) {
  const path = packagePath('data', 'models', `${task}.json`);
  await saveModel(path, TRAINERS[task](folder));
  console.log(`Trained ${path}.`);
}

import type { Classifier } from '../src/domain/analysis/classifier/classifier.ts';
import { loadAnalyzer } from '../src/features/analysis/analyzer.ts';
import { saveModel, TASKS, type Task } from '../src/features/analysis/models.ts';
import { trainModel } from '../src/features/analysis/training.ts';
import { packagePath } from '../src/platform/package-path.ts';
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

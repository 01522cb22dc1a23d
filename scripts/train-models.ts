import './default-city.ts';
import type { Classifier } from '../src/domain/analysis/classifier/classifier.ts';
import { loadLexicon } from '../src/features/analysis/analyzer.ts';
import { saveModel } from '../src/features/analysis/models.ts';
import { trainModel } from '../src/features/analysis/training.ts';
import { packagePath } from '../src/platform/package-path.ts';
import { addedRows, type Row, referenceRows } from './category/rows.ts';
import { trainCategory, trainCounts } from './category/train.ts';
import { mentionRows, SEED } from './mention-rows.ts';
import { trainSentiment } from './sentiment-model.ts';

const lexicon = loadLexicon();
const rowsIn = (folder: string): Row[] => [...referenceRows(folder), ...addedRows(folder, lexicon)];

const TRAINERS: Record<string, (folder: string) => Record<string, Classifier>> = {
  category: (folder) => trainCategory(rowsIn(folder), lexicon),
  counts: (folder) => trainCounts(rowsIn(folder), lexicon),
  mention: (folder) => ({ mention: trainModel('mention', mentionRows(folder), lexicon, SEED) }),
  sentiment: (folder) => ({ sentiment: trainSentiment(folder, ['tuning', 'held-out']) }),
};

const [folder, only] = process.argv.slice(2);
const trainers = Object.entries(TRAINERS).filter(([name]) => name === (only ?? name));
if (!folder || trainers.length === 0) {
  console.error(`Usage: npx tsx scripts/train-models.ts DATA_FOLDER [${Object.keys(TRAINERS).join('|')}]`);
  process.exit(2);
}

for (const [, trainer] of trainers) {
  for (const [name, model] of Object.entries(trainer(folder))) {
    const path = packagePath('data', 'models', `${name}.json`);
    await saveModel(path, model);
    console.log(`Trained ${path}.`);
  }
}

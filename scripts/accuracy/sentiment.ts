import { evaluate } from '../../src/domain/analysis/classifier/evaluation.ts';
import { SENTIMENTS, sentimentOf } from '../../src/domain/analysis/sentiment/index.ts';
import type { Labelled } from '../../src/features/analysis/training.ts';
import { loadValences } from '../../src/features/analysis/valences.ts';
import { SENTIMENT_SETS, trainSentiment } from '../sentiment-model.ts';
import { labelledRows, type Measure, type Split, splitOf } from './split.ts';

/** The bundled model was trained on every row, so this trains another one without the evaluation rows. */
export function measureSentiment(folder: string, split: Split): Measure[] {
  const isTestRow = ({ text }: Labelled): boolean => split === 'held-out' || splitOf(`again ${text}`) === 'held-out';
  const model = trainSentiment(folder, ['tuning'], (row) => split === 'held-out' || !isTestRow(row));
  return SENTIMENT_SETS.map(({ name, file }) => {
    const answers = labelledRows<Labelled>(folder, file, split)
      .filter(isTestRow)
      .map(({ text, label }) => ({ label, answer: sentimentOf(text, loadValences(), model).sentiment }));
    const { rows, accuracy, classes } = evaluate(SENTIMENTS, answers);
    const macro_recall = Object.values(classes).reduce((sum, { recall }) => sum + recall, 0) / SENTIMENTS.length;
    return { name: `Sentiment, in ${name}`, rows, figures: { macro_recall, accuracy } };
  });
}

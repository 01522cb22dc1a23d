import { resolve } from 'node:path';
import { activateModel } from '../features/analysis/active-model.ts';
import { adaptCategoryModel, type Comparison } from '../features/analysis/adaptation.ts';
import { loadLexicon } from '../features/analysis/analyzer.ts';
import { readUserTerms } from '../features/analysis/customizations.ts';
import { loadClassifier, readUserModels, saveModel, userModelPath } from '../features/analysis/models.ts';
import { correctedTexts, uncorrectedTexts } from '../features/corrections/queries.ts';
import type { Context } from '../platform/context.ts';
import { plural, table } from './format.ts';
import { publishModelChange } from './model-change.ts';
import { type Invocation, note } from './terminal.ts';

const scoreRow = (name: string, { before, after }: Comparison): (string | number)[] => [
  name,
  before.rows,
  before.accuracy.toFixed(3),
  after.accuracy.toFixed(3),
];

export async function trainFromCorrections(
  context: Context,
  { print }: Invocation,
  { seed, output }: { seed: number; output?: string },
): Promise<void> {
  const { db, settings } = context;
  const { home } = settings;
  const task = 'category';
  const material = { corrections: await correctedTexts(db), uncorrected: await uncorrectedTexts(db) };
  const active = loadClassifier(task, readUserModels(home)[task]);
  const { model, ...result } = adaptCategoryModel(material, active, loadLexicon(readUserTerms(home)), seed);
  const { trained, held_back, check, refusal } = result;

  const saved = output === undefined ? [] : [resolve(output)];
  for (const path of saved) await saveModel(path, model);
  if (!refusal) {
    await activateModel(home, task, model);
    saved.push(userModelPath(home, task));
    const accuracy = { before: held_back.before.accuracy, after: held_back.after.accuracy };
    await publishModelChange(context, 'model.activate', task, { from: 'corrections', trained, seed, ...accuracy });
  }
  await print({ task, seed, ...result, saved, in_use: !refusal }, () => {
    const scores = table([
      ['', 'rows', 'accuracy before', 'after'],
      scoreRow('Held-back corrections', held_back),
      scoreRow('Built-in check set', check),
    ]);
    const verdict = refusal ? `The new model is not in use. ${refusal}` : 'The new model is in use.';
    return `Trained on ${plural(trained, 'correction')}.\n${scores}\n${verdict}`;
  });
  for (const path of saved) note(`Saved ${path}`);
  if (!refusal)
    note('Run "tocsin backfill --stale" to apply it to stored records, or "tocsin model rollback" to go back.');
}

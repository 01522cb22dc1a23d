import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { Evaluation } from '../../../domain/analysis/classifier/evaluation.ts';
import type { Lexicon } from '../../../domain/analysis/lexicon.ts';
import { UsageError } from '../../../domain/errors.ts';
import type { Task } from '../../../features/analysis/models.ts';
import { addRecordOptions, readOptionsOf } from '../../file-options.ts';
import { plural, table } from '../../format.ts';
import { wholeNumberIn } from '../../options.ts';
import { invocation, note } from '../../terminal.ts';

const FILE = ['<file>', 'a CSV file with the columns text and label; - reads standard input'] as const;
const TASK = ['--task <name>', 'category, mention or sentiment; by default, inferred from the labels'] as const;

export function modelCommand(program: Command): void {
  const model = program.command('model').description('train or evaluate a text classifier on your own labelled rows');
  addRecordOptions(model.command('train'))
    .description('train on 85% of the rows, and test on the rest')
    .argument('[file]', FILE[1])
    .option(
      '--from-corrections',
      "instead of a file: adapt the category model to this home's corrections, and use it if it is better",
    )
    .option(...TASK)
    .option(
      '--seed <number>',
      'random seed for the train/test split and the training order',
      wholeNumberIn(0, 2 ** 32 - 1),
      1,
    )
    .option('--output <path>', 'write the model to this file')
    .option('--use', 'make the trained model the active one in this home')
    .action((file: string | undefined, options: TrainOptions, command: Command) => {
      if ((file === undefined) !== Boolean(options.fromCorrections))
        throw new UsageError('Give either a labelled file or --from-corrections.');
      return file === undefined ? adapt(options) : train(file, options, command);
    });
  addRecordOptions(model.command('evaluate'))
    .description('evaluate the rules and the model together, the way "tocsin analyze" applies them')
    .argument(...FILE)
    .option(...TASK)
    .option('--model <path>', 'evaluate this model file instead of the active model')
    .action(evaluate);
  model
    .command('rollback')
    .description('go back to the model that was active before the last change')
    .option('--task <name>', 'category, mention or sentiment; category by default')
    .action(rollBack);
}

async function taskNamed(name: string | undefined): Promise<Task | undefined> {
  if (name === undefined) return undefined;
  const { TASKS } = await import('../../../features/analysis/models.ts');
  const task = TASKS.find((known) => known === name);
  if (!task) throw new UsageError(`There is no task "${name}". Give --task one of: ${TASKS.join(', ')}.`);
  return task;
}

/** Leaves the home's models unread, so that a broken model can still be replaced. */
async function lexiconOf(home: string): Promise<Lexicon> {
  const { loadLexicon } = await import('../../../features/analysis/analyzer.ts');
  const { readUserTerms } = await import('../../../features/analysis/customizations.ts');
  return loadLexicon(readUserTerms(home));
}

interface TrainOptions {
  task?: string;
  seed: number;
  output?: string;
  use?: boolean;
  fromCorrections?: boolean;
}

async function adapt(options: TrainOptions): Promise<void> {
  const call = invocation();
  if (options.use)
    throw new UsageError('--from-corrections uses the new model only if it scores better. Leave out --use.');
  if (((await taskNamed(options.task)) ?? 'category') !== 'category')
    throw new UsageError('Corrections train only the category model. Leave out --task.');
  const { withContext } = await import('../../../platform/context.ts');
  const { trainFromCorrections } = await import('../../train-from-corrections.ts');
  await withContext(call.settings, ['postgres'], note, (context) => trainFromCorrections(context, call, options));
}

async function rollBack(options: { task?: string }): Promise<void> {
  const { settings, print } = invocation();
  const { rollBackModel } = await import('../../../features/analysis/active-model.ts');
  const { tryPublishModelChange } = await import('../../model-change.ts');
  const task = (await taskNamed(options.task)) ?? 'category';
  const model = await rollBackModel(settings.home, task);
  await tryPublishModelChange(settings, 'model.rollback', task, { to: model });
  await print({ task, model }, () => `The ${model === 'home' ? 'previous' : model} ${task} model is in use again.`);
  note('Run "tocsin backfill --stale" to apply it to stored records.');
}

async function train(file: string, options: TrainOptions, command: Command): Promise<void> {
  const { settings, print } = invocation();
  const { splitExamples } = await import('../../../domain/analysis/classifier/sample.ts');
  const { checkTrainable, readLabelled } = await import('../../../features/analysis/labelled-file.ts');
  const { saveModel, userModelPath } = await import('../../../features/analysis/models.ts');
  const { evaluateModel, trainModel } = await import('../../../features/analysis/training.ts');
  const { seed, output, use = false } = options;
  const given = await taskNamed(options.task);
  if (output !== undefined && resolve(output) === resolve(file)) {
    throw new UsageError('The model would overwrite the labelled file. Give --output another path.');
  }
  const { task, rows } = await readLabelled(file, given, readOptionsOf(command));
  checkTrainable(rows, file);
  const lexicon = await lexiconOf(settings.home);
  const parts = splitExamples(rows, seed);
  const model = trainModel(task, parts.train, lexicon, seed);
  const trained = evaluateModel(task, parts.train, lexicon, model);
  const tested = evaluateModel(task, parts.test, lexicon, model);

  const saved = output === undefined ? [] : [resolve(output)];
  for (const path of saved) await saveModel(path, model);
  if (use) {
    const { activateModel } = await import('../../../features/analysis/active-model.ts');
    const { tryPublishModelChange } = await import('../../model-change.ts');
    await activateModel(settings.home, task, model);
    saved.push(userModelPath(settings.home, task));
    await tryPublishModelChange(settings, 'model.activate', task, { from: 'file', trained: trained.rows, seed });
  }
  await print({ task, seed, train: trained, test: tested, saved, in_use: use }, () =>
    [evaluationText('Training set', trained), evaluationText('Test set', tested)].join('\n\n'),
  );
  for (const path of saved) note(`Saved ${path}`);
  if (use) note('The model is in use. Run "tocsin backfill --stale" to apply it to stored records.');
  else
    note(`The model is not in use. Add --use to activate it${output === undefined ? ', or --output to save it' : ''}.`);
}

async function evaluate(file: string, options: { task?: string; model?: string }, command: Command): Promise<void> {
  const { settings, print } = invocation();
  const { readLabelled } = await import('../../../features/analysis/labelled-file.ts');
  const { loadClassifier, readModelFile, readUserModels } = await import('../../../features/analysis/models.ts');
  const { evaluateModel } = await import('../../../features/analysis/training.ts');
  const { task, rows } = await readLabelled(file, await taskNamed(options.task), readOptionsOf(command));
  const text = options.model === undefined ? readUserModels(settings.home)[task] : readModelFile(task, options.model);
  const model = options.model ?? (text === undefined ? 'shipped' : 'home');
  const evaluation = evaluateModel(task, rows, await lexiconOf(settings.home), loadClassifier(task, text));
  await print({ task, model, ...evaluation }, () => evaluationText(options.model ?? `The ${model} model`, evaluation));
}

function evaluationText(title: string, { rows, accuracy, macro_f1, classes, confusion }: Evaluation): string {
  const figures = Object.entries(classes).map(([label, { precision, recall, f1, rows: count }]) => [
    label,
    ...[precision, recall, f1].map((figure) => figure.toFixed(3)),
    count,
  ]);
  const predictions = Object.entries(confusion).map(([label, counts]) => [label, ...Object.values(counts)]);
  return [
    `${title}: ${plural(rows, 'row')}, accuracy ${accuracy.toFixed(3)}, macro F1 ${macro_f1.toFixed(3)}`,
    table([['label', 'precision', 'recall', 'F1', 'rows'], ...figures]),
    'Confusion matrix, with a row for each true label and a column for each predicted label:',
    table([['', ...Object.keys(classes)], ...predictions]),
  ].join('\n');
}

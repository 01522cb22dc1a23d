import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkTrainable, readLabelled } from '../../src/features/analysis/labelled-file.ts';
import { fileOf, newHome } from '../support/cli.ts';

const csv = (...rows: string[]): string => fileOf(['text,label', ...rows], 'labels.csv');
const many = (text: string, label: string, length = 20): string[] =>
  Array.from({ length }, (_, index) => `${text} ${index},${label}`);

// The labels are deliberately swapped, so that the shipped weights can't be mistaken for the trained ones.
const swappedLabels = (): string =>
  csv(...many('Study links asthma to smog', 'personal'), ...many('my asthma is bad', 'Discussion'));

test('a model is trained, saved and evaluated, and is used only with --use', async () => {
  const { home, json, run } = newHome();
  const file = swappedLabels();
  const output = join(home, 'trial.json');
  const inUse = join(home, 'models', 'mention.json');

  const [report] = await json('model', 'train', file, '--output', output);
  expect(report).toMatchObject({ train: { rows: 34, accuracy: 1 }, test: { rows: 6, accuracy: 1 }, in_use: false });
  expect(existsSync(inUse)).toBe(false);
  expect(await json('model', 'evaluate', file)).toMatchObject([{ model: 'shipped', accuracy: 0 }]);
  expect(await json('model', 'evaluate', file, '--model', output)).toMatchObject([{ accuracy: 1 }]);

  const { stdout } = await run('model', 'train', file, '--use');
  expect(stdout).toMatch(/Test set: 6 rows, accuracy 1.000.*precision +recall +F1.*Confusion matrix/s);
  expect(readFileSync(inUse, 'utf8')).toBe(readFileSync(output, 'utf8'));
  expect(await json('model', 'evaluate', file)).toMatchObject([{ model: 'home', accuracy: 1 }]);

  writeFileSync(inUse, '{');
  expect(await run('model', 'evaluate', file)).toMatchObject({ status: 1, stderr: expect.stringContaining(inUse) });
  expect(await json('model', 'train', file, '--use')).toMatchObject([{ in_use: true }]);
});

test('the task is inferred from the labels, and an active sentiment model changes the output of analyze', async () => {
  const { json, run } = newHome();
  const file = csv(...many('what a lovely day', 'negative'), ...many('what an awful day', 'positive'));
  const posts = fileOf(['{"text":"what a lovely day"}'], 'posts.jsonl');
  expect(await json('analyze', posts)).toMatchObject([{ sentiment: 'positive' }]);
  expect(await run('model', 'train', file, '--task', 'mention')).toMatchObject({ status: 1 });
  expect(await json('model', 'train', file, '--use')).toMatchObject([{ task: 'sentiment', test: { accuracy: 1 } }]);
  expect(await json('analyze', posts)).toMatchObject([{ sentiment: 'negative' }]);
});

test('an unknown task, or an output path that would overwrite the input, is a usage error', async () => {
  const { run } = newHome();
  const file = swappedLabels();
  expect(await run('model', 'train', file, '--task', 'colour')).toMatchObject({ status: 2 });
  expect(await run('model', 'train', file, '--output', file)).toMatchObject({ status: 2 });
});

test.each([
  [['I have the flu,ill'], 'labels.csv:2: The label is unknown'],
  [['I have the flu,'], 'labels.csv:2: The label is empty'],
  [[',personal'], 'labels.csv:2: '],
  [['I have the flu,personal', 'what a day,positive'], 'labels.csv:3: The label is unknown'],
  [[], 'has no rows'],
  [many('flu', 'personal'), 'every row is labelled personal'],
  [[...many('flu', 'personal'), ...many('news', 'discussion', 4)], 'too few rows are labelled discussion'],
])('a file that is unusable for training is refused: %#', async (rows, problem) => {
  const file = csv(...rows);
  await expect(readLabelled(file).then((read) => checkTrainable(read.rows, file))).rejects.toThrow(problem);
});

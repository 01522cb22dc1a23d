import type { Classifier } from '../../domain/analysis/classifier/classifier.ts';
import { type Evaluation, evaluate } from '../../domain/analysis/classifier/evaluation.ts';
import { balanced, train } from '../../domain/analysis/classifier/train.ts';
import type { Match } from '../../domain/analysis/match.ts';
import { type Token, tokenize } from '../../domain/analysis/terms/tokens.ts';
import { parseMessage } from '../../domain/records/parse.ts';
import { DEFAULT_TOPIC } from '../../domain/records/topics.ts';
import type { Analyzer } from './analyzer.ts';
import { TASK_DEFINITIONS, type Task } from './models.ts';

export interface Labelled {
  text: string;
  label: string;
}

/** The classifier's inputs for a text, prepared as if the text were a post. */
function inputsOf(analyzer: Analyzer, written: string): [text: string, tokens: readonly Token[], matches: Match[]] {
  const parsed = parseMessage(Buffer.from(JSON.stringify({ text: written })), DEFAULT_TOPIC);
  if (parsed.outcome !== 'record') return [written, [], []];
  const { text } = parsed.record;
  return [text, tokenize(text), analyzer.score(parsed.record).matches];
}

export function trainModel(task: Task, rows: readonly Labelled[], analyzer: Analyzer, seed: number): Classifier {
  const { features, balance } = TASK_DEFINITIONS[task];
  const examples = rows.map(({ text, label }) => ({ label, features: features(...inputsOf(analyzer, text)) }));
  return train(task, balance ? balanced(examples) : examples, seed);
}

/** The label that `analyze` would give the text with this model. */
export function answerFor(task: Task, text: string, analyzer: Analyzer, model: Classifier): string {
  return TASK_DEFINITIONS[task].answer(...inputsOf(analyzer, text), model);
}

export function evaluateModel(
  task: Task,
  rows: readonly Labelled[],
  analyzer: Analyzer,
  model: Classifier,
): Evaluation {
  const answers = rows.map(({ text, label }) => ({ label, answer: answerFor(task, text, analyzer, model) }));
  return evaluate(TASK_DEFINITIONS[task].labels, answers);
}

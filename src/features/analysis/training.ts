import type { Classifier } from '../../domain/analysis/classifier/classifier.ts';
import { type Evaluation, evaluate } from '../../domain/analysis/classifier/evaluation.ts';
import { balanced, train } from '../../domain/analysis/classifier/train.ts';
import type { Lexicon } from '../../domain/analysis/lexicon.ts';
import type { Match } from '../../domain/analysis/match.ts';
import { score } from '../../domain/analysis/relevance.ts';
import { type Token, tokenize } from '../../domain/analysis/terms/tokens.ts';
import { parseMessage } from '../../domain/records/parse.ts';
import { DEFAULT_TOPIC } from '../../domain/records/topics.ts';
import { TASK_DEFINITIONS, type Task } from './models.ts';

export interface Labelled {
  text: string;
  label: string;
  /** Texts are taken for posts unless this is set. */
  isArticle?: boolean;
}

/** The classifier's inputs for a text, prepared as if the text were a post. */
export function inputsOf(
  lexicon: Lexicon,
  written: string,
): [text: string, tokens: readonly Token[], matches: Match[]] {
  const parsed = parseMessage(Buffer.from(JSON.stringify({ text: written })), DEFAULT_TOPIC);
  if (parsed.outcome !== 'record') return [written, [], []];
  const { text } = parsed.record;
  const tokens = tokenize(text);
  return [text, tokens, score(parsed.record, tokens, lexicon).matches];
}

export function trainModel(task: Task, rows: readonly Labelled[], lexicon: Lexicon, seed: number): Classifier {
  const { features, balance, options } = TASK_DEFINITIONS[task];
  const examples = rows.map(({ text, label }) => ({ label, features: features(...inputsOf(lexicon, text)) }));
  return train(task, balance ? balanced(examples) : examples, seed, options);
}

/** The label that `analyze` would give the text with this model. */
export function answerFor(task: Task, text: string, lexicon: Lexicon, model: Classifier): string {
  return TASK_DEFINITIONS[task].answer(...inputsOf(lexicon, text), model);
}

export function evaluateModel(task: Task, rows: readonly Labelled[], lexicon: Lexicon, model: Classifier): Evaluation {
  const answers = rows.map(({ text, label }) => ({ label, answer: answerFor(task, text, lexicon, model) }));
  return evaluate(TASK_DEFINITIONS[task].labels, answers);
}

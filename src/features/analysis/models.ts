import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { judge, parseText, textFeatures } from '../../domain/analysis/category/index.ts';
import { Classifier, type Features, modelSchema } from '../../domain/analysis/classifier/classifier.ts';
import type { TrainingOptions } from '../../domain/analysis/classifier/train.ts';
import { CATEGORIES } from '../../domain/analysis/labels.ts';
import type { Match } from '../../domain/analysis/match.ts';
import { MENTIONS, mentionFeatures, mentionOf } from '../../domain/analysis/mention/index.ts';
import type { Readers } from '../../domain/analysis/read-record.ts';
import { sentimentFeatures } from '../../domain/analysis/sentiment/features.ts';
import { SENTIMENTS, sentimentOf } from '../../domain/analysis/sentiment/index.ts';
import type { Token } from '../../domain/analysis/terms/tokens.ts';
import { messageOf, TocsinError } from '../../domain/errors.ts';
import { readData } from '../../platform/files/bundled/data-files.ts';
import { writeAtomically } from '../../platform/files/write-file.ts';
import { graveDiseases } from './sensitivities.ts';
import { loadValences } from './valences.ts';

interface TaskDefinition {
  labels: readonly string[];
  /** Whether a rare label counts as much in training as a common one. */
  balance: boolean;
  options?: TrainingOptions;
  features(text: string, tokens: readonly Token[], matches: readonly Match[]): Features;
  /** Predicts a label using both the rules and the model. */
  answer(text: string, tokens: readonly Token[], matches: readonly Match[], model: Classifier): string;
}

export const TASKS = ['mention', 'sentiment', 'category'] as const;
export type Task = (typeof TASKS)[number];
/** Models that judge one part of a text, with the labels `yes` and `no`. Only the bundled ones are used. */
type PartTask = 'claims' | 'cases' | 'deaths';

export const TASK_DEFINITIONS: Record<Task, TaskDefinition> = {
  mention: { labels: MENTIONS, balance: false, features: mentionFeatures, answer: mentionOf },
  sentiment: {
    labels: SENTIMENTS,
    balance: true,
    features: (text) => sentimentFeatures(text, loadValences()),
    answer: (text, _tokens, _matches, model) => sentimentOf(text, loadValences(), model).sentiment,
  },
  category: {
    labels: CATEGORIES,
    balance: false,
    options: { maxFeatures: 16_000, learningRate: 0.06, decay: 0.003, epochs: 10 },
    features: (text, tokens, matches) => textFeatures(parseText(text, tokens, matches, graveDiseases())),
    answer(text, tokens, matches, category) {
      const models = { category, claims: loadPartModel('claims'), grave: graveDiseases() };
      return judge(parseText(text, tokens, matches, graveDiseases()), models, { isArticle: false }).category;
    },
  },
};

export const userModelPath = (home: string, task: Task): string => join(home, 'models', `${task}.json`);

export async function saveModel(path: string, model: Classifier): Promise<void> {
  try {
    await writeAtomically(path, [`${JSON.stringify(model.data)}\n`]);
  } catch (error) {
    if (!(error instanceof TocsinError)) throw error;
    throw new TocsinError(`Can't write ${path}. Give the path of a file in a folder you can write to.`, {
      cause: error,
    });
  }
}

function parseModel(task: Task, text: string): Classifier {
  let json: unknown;
  try {
    json = JSON.parse(text.trim());
  } catch {
    // The parser's own message quotes the file, which may be someone's posts.
    throw new Error('It is not JSON.');
  }
  const data = modelSchema.parse(json);
  if (data.task !== task) throw new Error('It was trained for another task.');
  const labels: readonly string[] = TASK_DEFINITIONS[task].labels;
  if (!data.labels.every((label) => labels.includes(label)))
    throw new Error(`Its labels must be ${labels.join(', ')}.`);
  return new Classifier(data);
}

function unusable(task: Task, what: string, error: unknown): TocsinError {
  const problem = error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error);
  return new TocsinError(
    `Can't use ${what} as a ${task} model. Create one with "tocsin model train", or use the bundled model.\n${problem}`,
  );
}

/** Parses a model from a file's text. Without `text`, loads the bundled model. */
export function loadClassifier(task: Task, text?: string): Classifier {
  if (text === undefined) return readData(`models/${task}.json`, (shipped) => parseModel(task, shipped));
  try {
    return parseModel(task, text);
  } catch (error) {
    throw unusable(task, "the file in the home's models folder", error);
  }
}

const partModels = new Map<PartTask, Classifier>();

export function loadPartModel(task: PartTask): Classifier {
  const model =
    partModels.get(task) ??
    readData(`models/${task}.json`, (text) => new Classifier(modelSchema.parse(JSON.parse(text))));
  partModels.set(task, model);
  return model;
}

/** Every model that the analysis uses, given the text of the user's own. */
export function loadModels(own: Partial<Record<Task, string>>): Omit<Readers, 'lexicon' | 'relevance' | 'version'> {
  return {
    mention: loadClassifier('mention', own.mention),
    sentiment: loadClassifier('sentiment', own.sentiment),
    category: loadClassifier('category', own.category),
    claims: loadPartModel('claims'),
    cases: loadPartModel('cases'),
    deaths: loadPartModel('deaths'),
    valences: loadValences(),
    grave: graveDiseases(),
  };
}

/** Reads and validates a model file, so that the error names the file and no worker receives an invalid model. */
export function readModelFile(task: Task, path: string): string {
  try {
    const text = readFileSync(path, 'utf8');
    parseModel(task, text);
    return text;
  } catch (error) {
    throw unusable(task, path, error);
  }
}

/** The text of each custom model installed in this home. */
export function readUserModels(home: string): Partial<Record<Task, string>> {
  const inUse = TASKS.filter((task) => existsSync(userModelPath(home, task)));
  return Object.fromEntries(inUse.map((task) => [task, readModelFile(task, userModelPath(home, task))]));
}

// Adapts the category model to a few hundred corrections, without losing what it learnt from tens of thousands of texts.
import { createHash } from 'node:crypto';
import { judge, type ParsedText, parseText, textFeatures } from '../../domain/analysis/category/index.ts';
import type { Classifier } from '../../domain/analysis/classifier/classifier.ts';
import { type Evaluation, evaluate } from '../../domain/analysis/classifier/evaluation.ts';
import { type Example, train } from '../../domain/analysis/classifier/train.ts';
import { CATEGORIES } from '../../domain/analysis/labels.ts';
import type { Lexicon } from '../../domain/analysis/lexicon.ts';
import { TocsinError } from '../../domain/errors.ts';
import { categoryExamples } from './category-examples.ts';
import { loadClassifier, loadPartModel } from './models.ts';
import { graveDiseases } from './sensitivities.ts';
import { inputsOf, type Labelled } from './training.ts';

const MIN_CORRECTIONS = 20;
const HELD_BACK_SHARE = 0.25;
const CHECK_SHARE = 1 / 3;
const OPTIONS = { epochs: 6, learningRate: 0.06, decay: 0.03, maxFeatures: 8000 };
/** Relative to a correction's weight. */
const WEIGHTS = { exampleLabel: 0.5, exampleAnswer: 0.7, uncorrectedAnswer: 2 };
const MIN_PROBABILITY = 0.02;

export interface Material {
  corrections: Labelled[];
  /** A sample of the home's other texts, on which the model should go on answering as it does. */
  uncorrected: string[];
}

export interface Comparison {
  before: Evaluation;
  after: Evaluation;
}

export interface Adaptation {
  model: Classifier;
  /** How many corrections it learnt from. */
  trained: number;
  held_back: Comparison;
  check: Comparison;
  /** Why it must not replace the active model. Null if it should. */
  refusal: string | null;
}

interface ParsedRow extends Labelled {
  parsed: ParsedText;
}

/** By a hash of the text, so that no earlier run can have trained the active model on a text that is now held back. */
function split<Row extends Labelled>(rows: Row[], share: number): [kept: Row[], heldBack: Row[]] {
  const isHeldBack = ({ text }: Row): boolean =>
    createHash('md5').update(text).digest().readUInt32BE() < share * 2 ** 32;
  return [rows.filter((row) => !isHeldBack(row)), rows.filter(isHeldBack)];
}

/** Examples that teach a model to give a text the probabilities that `model` gives it. */
function imitating(model: Classifier, parsed: ParsedText, weight: number): Example[] {
  const features = textFeatures(parsed);
  return Object.entries(model.probabilities(features))
    .filter(([, probability]) => probability > MIN_PROBABILITY)
    .map(([label, probability]) => ({ features, label, weight: weight * probability }));
}

function compare(rows: ParsedRow[], before: Classifier, after: Classifier): Comparison {
  const scoreOf = (category: Classifier): Evaluation => {
    const models = { category, claims: loadPartModel('claims'), grave: graveDiseases() };
    const answers = rows.map(({ parsed, label, isArticle = false }) => ({
      label,
      answer: judge(parsed, models, { isArticle }).category,
    }));
    return evaluate(CATEGORIES, answers);
  };
  return { before: scoreOf(before), after: scoreOf(after) };
}

function refusalOf(heldBack: Comparison, check: Comparison): string | null {
  if (heldBack.after.accuracy <= heldBack.before.accuracy) return 'It is no better on the held-back corrections.';
  return check.after.accuracy < check.before.accuracy ? 'It is worse on the built-in check set.' : null;
}

/** Trains from the shipped weights, and compares the result with the active model. */
export function adaptCategoryModel(
  { corrections, uncorrected }: Material,
  active: Classifier,
  lexicon: Lexicon,
  seed: number,
): Adaptation {
  if (corrections.length < MIN_CORRECTIONS) {
    throw new TocsinError(
      `Training needs at least ${MIN_CORRECTIONS} different texts whose category was corrected or confirmed, and this home has ` +
        `${corrections.length}. Add more on the dashboard's Review page, or with "tocsin correct". Hundreds are better.`,
    );
  }
  const parse = (text: string): ParsedText => parseText(...inputsOf(lexicon, text), graveDiseases());
  const parseAll = (rows: Labelled[]): ParsedRow[] => rows.map((row) => ({ ...row, parsed: parse(row.text) }));
  const [taught, heldBack] = split(parseAll(corrections), HELD_BACK_SHARE);
  const [rehearsed, checked] = split(parseAll(categoryExamples()), CHECK_SHARE);
  const shipped = loadClassifier('category');
  const examples = [
    ...taught.map(({ parsed, label }) => ({ features: textFeatures(parsed), label })),
    ...rehearsed.flatMap(({ parsed, label }) => [
      { features: textFeatures(parsed), label, weight: WEIGHTS.exampleLabel },
      ...imitating(shipped, parsed, WEIGHTS.exampleAnswer),
    ]),
    ...uncorrected.flatMap((text) => imitating(shipped, parse(text), WEIGHTS.uncorrectedAnswer)),
  ];
  const model = train('category', examples, seed, { ...OPTIONS, base: shipped.data });
  const [held_back, check] = [compare(heldBack, active, model), compare(checked, active, model)];
  return { model, trained: taught.length, held_back, check, refusal: refusalOf(held_back, check) };
}

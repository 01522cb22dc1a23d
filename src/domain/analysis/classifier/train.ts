import type { Feature, ModelData } from './classifier.ts';
import { Classifier, type Features, scaleOf, sizeOf, softmax } from './classifier.ts';
import { seededRandom, shuffled } from './sample.ts';

export interface Example {
  features: Features;
  /**
   * Other parts of the same text, for a task with the labels `yes` and `no`, where one part is enough for `yes` and it
   * isn't known which. The model learns from the part that it finds the likeliest.
   */
  alternatives?: Features[];
  label: string;
  /** The example's weight in the loss; 1 by default. */
  weight?: number;
}

const EPOCHS = 12;
const LEARNING_RATE = 0.1;
const WEIGHT_DECAY = 0.002;
const MAX_FEATURES = 12_000;
// AdaGrad's initial accumulator. Without it, a rare feature's first update is as large as a common feature's.
const DAMPING = 0.05;

/** Reweights the examples so that every label has the same total weight, however rare it is. */
export function balanced(examples: readonly Example[]): Example[] {
  const counts = new Map<string, number>();
  for (const { label } of examples) counts.set(label, (counts.get(label) ?? 0) + 1);
  return examples.map((example) => ({
    ...example,
    weight: ((example.weight ?? 1) * examples.length) / (counts.size * (counts.get(example.label) ?? 1)),
  }));
}

/** The most frequent features. Features seen in only one example are dropped: they would just memorise it. */
function vocabularyOf(examples: readonly Example[], size: number): Feature[] {
  const counts = new Map<Feature, number>();
  for (const { features, alternatives = [] } of examples) {
    const groups =
      alternatives.length > 0 ? [new Set([features, ...alternatives].flat().flatMap((group) => [...group]))] : features;
    for (const group of groups) for (const name of new Set(group)) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return [...counts]
    .filter(([, count]) => count > 1)
    .sort((one, other) => other[1] - one[1])
    .slice(0, size)
    .map(([name]) => name)
    .sort();
}

export interface TrainingOptions extends Partial<Record<'epochs' | 'maxFeatures' | 'learningRate' | 'decay', number>> {
  /** A model to adapt. Training starts from its weights, and decays towards them instead of towards zero. */
  base?: ModelData;
}

type Inputs = { row: number; value: number }[];

/** Minimises cross-entropy with AdaGrad and L2 decay. The same examples and seed give the same weights. */
export function train(
  task: string,
  examples: readonly Example[],
  seed: number,
  {
    epochs = EPOCHS,
    maxFeatures = MAX_FEATURES,
    learningRate = LEARNING_RATE,
    decay = WEIGHT_DECAY,
    base,
  }: TrainingOptions = {},
): Classifier {
  const labels = base?.labels ?? [...new Set(examples.map(({ label }) => label))].sort();
  const features = [...new Set([...(base?.features ?? []), ...vocabularyOf(examples, maxFeatures)])];
  const rowOf = new Map(features.map((name, index) => [name, index * labels.length]));
  // The bias is treated as one extra feature that every example has.
  const biasRow = features.length * labels.length;
  function inputsOf(groups: Features): Inputs {
    const inputs = [{ row: biasRow, value: 1 }];
    for (const group of groups) {
      for (const name of group) {
        const row = rowOf.get(name);
        if (row !== undefined) inputs.push({ row, value: scaleOf({ size: sizeOf(group) }) });
      }
    }
    return inputs;
  }
  const encoded = examples.map(({ features: first, alternatives = [], label, weight = 1 }) => ({
    parts: [first, ...alternatives].map(inputsOf),
    answer: labels.indexOf(label),
    importance: weight,
  }));

  const initial = new Float64Array(biasRow + labels.length);
  initial.set(base?.weights ?? []);
  initial.set(base?.bias ?? [], biasRow);
  const weights = initial.slice();
  const squares = new Float64Array(weights.length).fill(DAMPING);
  const random = seededRandom(seed);
  const scoreOf = (inputs: Inputs, at: number): number =>
    inputs.reduce((sum, { row, value }) => sum + value * (weights[row + at] ?? 0), 0);
  const yes = labels.indexOf('yes');
  for (let epoch = 0; epoch < epochs; epoch++) {
    for (const { parts, answer, importance } of shuffled(encoded, random)) {
      const inputs = parts.reduce((best, part) => (scoreOf(part, yes) > scoreOf(best, yes) ? part : best));
      const scores = labels.map((_, at) => scoreOf(inputs, at));
      for (const [at, probability] of softmax(scores).entries()) {
        const error = importance * (probability - (at === answer ? 1 : 0));
        for (const { row, value } of inputs) {
          const weight = weights[row + at] ?? 0;
          const gradient = error * value + decay * (weight - (initial[row + at] ?? 0));
          const square = (squares[row + at] ?? 0) + gradient * gradient;
          squares[row + at] = square;
          weights[row + at] = weight - (learningRate * gradient) / Math.sqrt(square);
        }
      }
    }
  }

  const rounded = Array.from(weights, (weight) => Math.round(weight * 100) / 100 || 0);
  return new Classifier({
    format: 1,
    task,
    labels,
    bias: rounded.slice(biasRow),
    features,
    weights: rounded.slice(0, biasRow),
  });
}

import * as z from 'zod';

/** Features come in groups. Each group is scaled to unit length, so that a long text can't outweigh a short cue. */
export type Features = readonly ReadonlySet<string>[];

const weight = z.number().min(-1e6).max(1e6);

/** The contents of a model file. `weights` lists one number per label for each feature in turn. */
export const modelSchema = z
  .strictObject({
    format: z.literal(1),
    task: z.string(),
    labels: z.array(z.string()).min(2),
    bias: z.array(weight),
    // The long lists are checked in one pass each: a schema per entry would take most of the loading time.
    features: z.custom<string[]>(
      (list) => Array.isArray(list) && list.every((name) => typeof name === 'string'),
      'Expected a list of names',
    ),
    weights: z.custom<number[]>(
      (list) => Array.isArray(list) && list.every((value) => typeof value === 'number' && Math.abs(value) <= 1e6),
      'Expected a list of numbers',
    ),
  })
  .refine(({ labels }) => new Set(labels).size === labels.length, 'A label is repeated')
  .refine(
    ({ labels, bias, features, weights }) =>
      bias.length === labels.length && weights.length === features.length * labels.length,
    'Expected one bias for each label, and one weight for each feature and label',
  );

export type ModelData = z.infer<typeof modelSchema>;

/** A feature group as a model sees it: the feature count, and the rows of the features that have weights. */
export interface RowGroup {
  size: number;
  rows: number[];
}

export function rowGroupsOf(features: Features, rowOf: (name: string) => number | undefined): RowGroup[] {
  return features.map((group) => ({
    size: group.size,
    rows: [...group].map(rowOf).filter((row) => row !== undefined),
  }));
}

export const scaleOf = (group: { size: number }): number => 1 / Math.sqrt(group.size);

export function softmax(scores: readonly number[]): number[] {
  const top = Math.max(...scores);
  const exponentials = scores.map((score) => Math.exp(score - top));
  const total = exponentials.reduce((sum, value) => sum + value);
  return exponentials.map((value) => value / total);
}

/** Multinomial logistic regression. A feature's row is its index in `data.features`. */
export class Classifier {
  #rows: Map<string, number> | undefined;

  constructor(readonly data: ModelData) {}

  /** The probability of each label. They sum to 1. */
  probabilities(features: Features): Record<string, number> {
    this.#rows ??= new Map(this.data.features.map((name, row) => [name, row]));
    return this.probabilitiesOfRows(rowGroupsOf(features, (name) => this.#rows?.get(name)));
  }

  probabilitiesOfRows(groups: readonly RowGroup[]): Record<string, number> {
    const { labels, bias, weights } = this.data;
    const scores = bias.map((start, at) => {
      let score = start;
      for (const group of groups) {
        const scale = scaleOf(group);
        for (const row of group.rows) score += scale * (weights[row * labels.length + at] ?? 0);
      }
      return score;
    });
    const shares = softmax(scores);
    const byLabel: Record<string, number> = {};
    labels.forEach((label, at) => {
      byLabel[label] = shares[at] ?? 0;
    });
    return byLabel;
  }
}

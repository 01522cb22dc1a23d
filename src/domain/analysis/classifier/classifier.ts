import * as z from 'zod';
import { IntTable } from './int-table.ts';

/** A feature is a name, or the hash of one where building names would take too long. */
export type Feature = string | number;

/** Features come in groups. Each group is scaled to unit length, so that a long text can't outweigh a short cue. In a list, a feature may repeat. */
export type Features = readonly (ReadonlySet<Feature> | readonly Feature[])[];

const weight = z.number().min(-1e6).max(1e6);

/** The contents of a model file. `weights` lists one number per label for each feature in turn. */
export const modelSchema = z
  .strictObject({
    format: z.literal(1),
    task: z.string(),
    labels: z.array(z.string()).min(2),
    bias: z.array(weight),
    // The long lists are checked in one pass each: a schema per entry would take most of the loading time.
    features: z.custom<Feature[]>(
      (list) => Array.isArray(list) && list.every((name) => typeof name === 'string' || typeof name === 'number'),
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

export const sizeOf = (group: Features[number]): number => ('size' in group ? group.size : group.length);

export function rowGroupsOf(features: Features, rowOf: (name: Feature) => number | undefined): RowGroup[] {
  return features.map((group) => {
    const rows: number[] = [];
    for (const name of group) {
      const row = rowOf(name);
      if (row !== undefined) rows.push(row);
    }
    return { size: sizeOf(group), rows };
  });
}

export const scaleOf = (group: { size: number }): number => 1 / Math.sqrt(group.size);

export function softmax(scores: readonly number[]): number[] {
  const top = Math.max(...scores);
  const exponentials = scores.map((score) => Math.exp(score - top));
  const total = exponentials.reduce((sum, value) => sum + value);
  return exponentials.map((value) => value / total);
}

function indexOf(features: readonly Feature[]): (feature: Feature) => number | undefined {
  const names = new Map<string, number>();
  const hashes: [number, number][] = [];
  for (const [row, feature] of features.entries()) {
    if (typeof feature === 'string') names.set(feature, row);
    else hashes.push([feature, row]);
  }
  const table = new IntTable(hashes);
  return (feature) => (typeof feature === 'string' ? names.get(feature) : table.get(feature));
}

/**
 * Training rounds weights to hundredths, which fit in a quarter of the memory. That matters, since the time that a text
 * takes is mostly spent waiting for memory.
 */
function packed(weights: readonly number[]): { values: Int16Array | Float64Array; divisor: number } {
  const hundredths = new Int16Array(weights.length);
  for (let at = 0; at < weights.length; at++) {
    hundredths[at] = Math.round((weights[at] ?? 0) * 100);
    if ((hundredths[at] ?? 0) / 100 !== weights[at]) return { values: Float64Array.from(weights), divisor: 1 };
  }
  return { values: hundredths, divisor: 100 };
}

/** Multinomial logistic regression. A feature's row is its index in `data.features`. */
export class Classifier {
  #rowOf: ((feature: Feature) => number | undefined) | undefined;

  #weights: ReturnType<typeof packed> | undefined;

  constructor(readonly data: ModelData) {}

  /** The probability of each label. They sum to 1. */
  probabilities(features: Features): Record<string, number> {
    this.#rowOf ??= indexOf(this.data.features);
    return this.probabilitiesOfRows(rowGroupsOf(features, this.#rowOf));
  }

  probabilitiesOfRows(groups: readonly RowGroup[]): Record<string, number> {
    const { labels, bias } = this.data;
    this.#weights ??= packed(this.data.weights);
    const { values, divisor } = this.#weights;
    const scores = [...bias];
    for (const group of groups) {
      const scale = scaleOf(group);
      for (const row of group.rows) {
        for (let at = 0; at < scores.length; at++)
          scores[at] = (scores[at] ?? 0) + scale * ((values[row * scores.length + at] ?? 0) / divisor);
      }
    }
    const shares = softmax(scores);
    const byLabel: Record<string, number> = {};
    labels.forEach((label, at) => {
      byLabel[label] = shares[at] ?? 0;
    });
    return byLabel;
  }
}

import { createHash } from 'node:crypto';
import { seededRandom } from '../../domain/analysis/classifier/sample.ts';

/** Chances that depend on nothing but their key. */
export class Random {
  readonly roll: () => number;

  constructor(...key: (string | number)[]) {
    this.roll = seededRandom(createHash('sha256').update(key.join('/')).digest().readUInt32BE());
  }

  below(limit: number): number {
    return Math.floor(this.roll() * limit);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }

  /** The mean, rounded up or down by chance. That is steadier than real counts, so that it raises no alerts. */
  count(mean: number): number {
    return Math.floor(mean + this.roll());
  }

  /** Fills in each `{name}`, then chooses within each `(a|b)`. */
  write(template: string, values: Record<string, string> = {}): string {
    return template
      .replace(/\{(\w+)\}/g, (whole, name: string) => values[name] ?? whole)
      .replace(/\(([^()]*\|[^()]*)\)/g, (_, choices: string) => this.pick(choices.split('|')))
      .trim();
  }
}

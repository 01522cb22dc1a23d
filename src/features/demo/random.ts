import { createHash } from 'node:crypto';
import { seededRandom } from '../../domain/analysis/classifier/sample.ts';

/** A random number generator whose sequence depends only on its key. */
export class Random {
  readonly next: () => number;

  constructor(...key: (string | number)[]) {
    this.next = seededRandom(createHash('sha256').update(key.join('/')).digest().readUInt32BE());
  }

  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }

  /** Substitutes each `{name}`, then picks one alternative from each `(a|b)`. */
  write(template: string, values: Record<string, string> = {}): string {
    return template
      .replace(/\{(\w+)\}/g, (whole, name: string) => values[name] ?? whole)
      .replace(/\(([^()]*\|[^()]*)\)/g, (_, choices: string) => this.pick(choices.split('|')))
      .trim();
  }
}

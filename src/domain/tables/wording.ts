import { truncateText } from '../records/text.ts';

const MAX_NAMES = 12;

export function quoted(text: string): string {
  return JSON.stringify(truncateText(text.trim(), 80));
}

export function listed(names: string[]): string {
  return names.slice(0, MAX_NAMES).map(quoted).join(', ') + (names.length > MAX_NAMES ? ' and more' : '');
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;
}

/** Counts the times that each thing happened, and keeps a description of the first. */
export class Incidents<Kind extends string> {
  readonly #seen = new Map<Kind, { count: number; first: string }>();

  add(kind: Kind, first: string): void {
    const seen = this.#seen.get(kind) ?? { count: 0, first };
    seen.count++;
    this.#seen.set(kind, seen);
  }

  count(kind: Kind): number {
    return this.#seen.get(kind)?.count ?? 0;
  }

  messages(wording: Record<Kind, (count: number, first: string) => string>): string[] {
    return [...this.#seen].map(([kind, { count, first }]) => wording[kind](count, first));
  }
}

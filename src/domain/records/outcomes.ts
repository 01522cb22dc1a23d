/** The states of a stored record after its batch has finished. */
export const STATES = ['indexed', 'duplicate', 'observation', 'irrelevant'] as const;

/** The possible outcomes of processing a message. */
export const OUTCOMES = [...STATES, 'repeated', 'skipped', 'rejected'] as const;

/** `pending` is a relevant record that has not been written to Chroma yet. */
export type State = (typeof STATES)[number] | 'pending';
export type Outcome = (typeof OUTCOMES)[number];

/** The outcomes add up to `read`. */
export type Counts = Record<'read' | Outcome, number>;

export function sumCounts(parts: Partial<Counts>[]): Counts {
  const sum = (name: keyof Counts): number => parts.reduce((total, part) => total + (part[name] ?? 0), 0);
  return Object.fromEntries((['read', ...OUTCOMES] as const).map((name) => [name, sum(name)])) as Counts;
}

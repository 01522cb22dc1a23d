/** The states of a stored record, once its batch is through. */
export const STATES = ['indexed', 'duplicate', 'observation', 'irrelevant'] as const;

/** What can become of a message. */
export const OUTCOMES = [...STATES, 'repeated', 'skipped', 'rejected'] as const;

/** `pending` is a relevant record on its way to Chroma. */
export type State = (typeof STATES)[number] | 'pending';
export type Outcome = (typeof OUTCOMES)[number];

/** The outcomes add up to `read`. */
export type Counts = Record<'read' | Outcome, number>;

export function sumCounts(parts: Partial<Counts>[]): Counts {
  const sum = (name: keyof Counts): number => parts.reduce((total, part) => total + (part[name] ?? 0), 0);
  return Object.fromEntries((['read', ...OUTCOMES] as const).map((name) => [name, sum(name)])) as Counts;
}

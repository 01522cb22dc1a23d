import { type LogRange, positions, remaining } from '../store/partitions.ts';
import type { Context } from './context.ts';

/** The partitions that are drained, with the offsets that each holds now. */
export async function inputRanges({ log }: Context): Promise<LogRange[]> {
  const id = await log.id();
  return (await log.partitions(() => true)).map((range) => ({ ...range, log: id }));
}

export async function hasWork(context: Context): Promise<boolean> {
  return remaining(await positions(context.db, await inputRanges(context))) > 0;
}

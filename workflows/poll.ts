import { sources } from './activities.ts';

/** Publishes what is new at one source. Its cursor is in Postgres and its keys are the worker's, so neither is here. */
export function poll(source: string): Promise<{ published: number }> {
  return sources.poll(source);
}

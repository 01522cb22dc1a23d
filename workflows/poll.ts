import { sources } from './activities.ts';

/** Publishes one source's new records. The cursor stays in Postgres and the keys in the worker, out of the history. */
export function poll(source: string): Promise<{ published: number }> {
  return sources.poll(source);
}

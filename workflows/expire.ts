import { scheduled } from './activities.ts';

/** Removes the text, author and vector of records that are older than the retention setting, if there is one. */
export function expire(): Promise<{ expired: number }> {
  return scheduled.expire();
}

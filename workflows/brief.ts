import { briefs } from './activities.ts';

/** Queues the day's brief for its subscribers. The outbox sends it. */
export function brief(cadence: 'daily' | 'weekly'): Promise<{ queued: number }> {
  return briefs.queueBriefs(cadence);
}

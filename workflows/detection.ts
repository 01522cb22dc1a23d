import { scheduled } from './activities.ts';

/** Runs detection on every series that has changed, and raises, updates or withdraws its alerts. */
export async function detect(): Promise<{ series: number; raised: number }> {
  const result = await scheduled.detect();
  await scheduled.sendOutbox();
  return result;
}

/** Looks for clusters in space and time. */
export async function scan(): Promise<{ raised: number }> {
  const result = await scheduled.scan();
  await scheduled.sendOutbox();
  return result;
}

/** Forecasts the series as they are now. */
export async function forecast(): Promise<{ forecast: number }> {
  await scheduled.detect();
  return scheduled.forecast();
}

import type { Finding } from './queries.ts';

const figure = (value: number): string => value.toLocaleString('en-US', { maximumFractionDigits: 1 });

/** An alert's evidence in one sentence. */
export function describeAlert({ first_day, last_day, observed, expected, cluster, method, settings }: Finding): string {
  // An alert on a rate has the value of its last step.
  const days = first_day === last_day || settings.rate ? `on ${last_day}` : `from ${first_day} to ${last_day}`;
  if (method === 'single-report') return `${figure(observed)} ${days}; one report is enough for this disease.`;
  if (expected === null) return `${figure(observed)} ${days}; one case is enough for this disease.`;
  const rarity = cluster ? `; by chance, once in ${figure(Math.round(cluster.recurrence_days))} days` : '';
  return `${figure(observed)} ${days}, against ${figure(expected)} expected${rarity}.`;
}

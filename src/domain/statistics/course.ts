import type { Level } from './level.ts';
import type { Growth } from './trend.ts';

/** Such as "very high and growing, doubling every 6 days". Empty if neither the level nor the trend is known. */
export function describeCourse({ trend, doubling_days, level }: Growth & { level: Level | null }): string {
  const days = Math.round(doubling_days ?? 0);
  const doubling = doubling_days === null ? '' : `, doubling every ${days > 1 ? `${days} days` : 'day'}`;
  return [level?.replace('_', ' '), trend].filter(Boolean).join(' and ') + doubling;
}

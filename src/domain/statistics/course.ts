import type { Level } from './level.ts';
import type { Growth } from './trend.ts';

/** Such as "very high and growing, doubling every 6 days". Empty if neither the level nor the trend is known. */
export function describeCourse({ trend, doubling_days, level }: Growth & { level: Level | null }): string {
  const doubling = doubling_days === null ? '' : `, ${describeDoubling(doubling_days)}`;
  return [level?.replace('_', ' '), trend].filter(Boolean).join(' and ') + doubling;
}

export function describeDoubling(days: number): string {
  const rounded = days < 3 ? days : Math.round(days);
  return `doubling every ${rounded === 1 ? 'day' : `${rounded} days`}`;
}

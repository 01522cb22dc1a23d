const DAY_MS = 86_400_000;

export const WEEK_RULES = ['mmwr', 'iso'] as const;
export type WeekRule = (typeof WEEK_RULES)[number];

/**
 * A week's first day, or undefined if the year has no such week. Week 1 is the one with 4 January in it. MMWR weeks
 * start on Sunday, and ISO weeks on Monday.
 */
export function weekStart(year: number, week: number, rule: WeekRule): string | undefined {
  const firstWeekOf = (of: number): number => {
    const fourth = new Date(Date.UTC(of, 0, 4));
    return +fourth - ((fourth.getUTCDay() + (rule === 'iso' ? 6 : 0)) % 7) * DAY_MS;
  };
  const start = firstWeekOf(year) + (week - 1) * 7 * DAY_MS;
  const exists = year >= 1900 && year <= 2200 && week >= 1 && start < firstWeekOf(year + 1);
  return exists ? new Date(start).toISOString().slice(0, 10) : undefined;
}

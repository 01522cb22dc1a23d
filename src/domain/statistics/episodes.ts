/** A rise that pauses for longer than this becomes two alerts. Missing days don't count towards the pause. */
const QUIET_DAYS = 3;
const MISSING_DAYS = 14;

interface Step {
  count: number | null;
  alert: boolean;
}

/** The first and last index of each rise. */
export function episodesOf(steps: Step[], stepDays: number): { first: number; last: number }[] {
  const episodes: { first: number; last: number }[] = [];
  let quiet = 0;
  for (const [index, { count, alert }] of steps.entries()) {
    const current = episodes.at(-1);
    if (!alert) quiet += count === null ? 0 : stepDays;
    else if (current && quiet <= QUIET_DAYS && (index - current.last - 1) * stepDays <= MISSING_DAYS)
      current.last = index;
    else episodes.push({ first: index, last: index });
    if (alert) quiet = 0;
  }
  return episodes;
}

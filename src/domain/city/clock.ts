export const CITY_TIME_ZONE = 'America/New_York';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

const offsetFormat = new Intl.DateTimeFormat('en-US', { timeZone: CITY_TIME_ZONE, timeZoneName: 'longOffset' });
const knownOffsets = new Map<number, number>();

function offsetAtStartOf(period: number, instant: number): number {
  const start = Math.floor(instant / period) * period;
  let offset = knownOffsets.get(start);
  if (offset === undefined) {
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(offsetFormat.format(start)) ?? [];
    offset = (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * 60_000);
    knownOffsets.set(start, offset);
  }
  return offset;
}

/** Intl is slow, so the offset is looked up per day, and per hour only on days when the clocks change. */
function offsetAt(instant: number): number {
  const offset = offsetAtStartOf(DAY, instant);
  return offset === offsetAtStartOf(DAY, instant + DAY) ? offset : offsetAtStartOf(HOUR, instant);
}

/** Converts an instant to New York wall-clock time, in milliseconds as if that time were UTC. */
export function toCityClock(instant: number): number {
  return instant + offsetAt(instant);
}

/**
 * The inverse of `toCityClock`. An ambiguous time resolves to the earlier instant; a skipped time moves an hour later.
 */
export function fromCityClock(wallTime: number): number {
  const byOldOffset = wallTime - offsetAt(wallTime - DAY);
  if (toCityClock(byOldOffset) === wallTime) return byOldOffset;
  const byNewOffset = wallTime - offsetAt(wallTime + DAY);
  return toCityClock(byNewOffset) === wallTime ? byNewOffset : byOldOffset;
}

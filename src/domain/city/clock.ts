const HOUR = 3_600_000;
const DAY = 24 * HOUR;

const offsetFormat = new Intl.DateTimeFormat('en-US', { timeZone: 'America/New_York', timeZoneName: 'longOffset' });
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

/** Intl is slow, so it is asked once for a day, and by the hour only on a day when the clocks change. */
function offsetAt(instant: number): number {
  const offset = offsetAtStartOf(DAY, instant);
  return offset === offsetAtStartOf(DAY, instant + DAY) ? offset : offsetAtStartOf(HOUR, instant);
}

/** What the city's clocks show at an instant, in milliseconds as if that reading were UTC. */
export function toCityClock(instant: number): number {
  return instant + offsetAt(instant);
}

/** The inverse. A reading that comes twice is the first of the two; one that is skipped moves an hour on. */
export function fromCityClock(reading: number): number {
  const byOldOffset = reading - offsetAt(reading - DAY);
  if (toCityClock(byOldOffset) === reading) return byOldOffset;
  const byNewOffset = reading - offsetAt(reading + DAY);
  return toCityClock(byNewOffset) === reading ? byNewOffset : byOldOffset;
}

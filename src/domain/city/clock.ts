import { currentCity } from './current.ts';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

/** Converts between instants and one time zone's wall-clock times, which are milliseconds as if that time were UTC. */
class Clock {
  readonly #format: Intl.DateTimeFormat;
  readonly #offsets = new Map<number, number>();

  constructor(timeZone: string) {
    this.#format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  }

  wallTime(instant: number): number {
    return instant + this.#offsetAt(instant);
  }

  /** An ambiguous time resolves to the earlier instant; a skipped time moves an hour later. */
  instant(wallTime: number): number {
    const byOldOffset = wallTime - this.#offsetAt(wallTime - DAY);
    if (this.wallTime(byOldOffset) === wallTime) return byOldOffset;
    const byNewOffset = wallTime - this.#offsetAt(wallTime + DAY);
    return this.wallTime(byNewOffset) === wallTime ? byNewOffset : byOldOffset;
  }

  /** Intl is slow, so the offset is looked up per day, and per quarter of an hour only on days when the clocks change. */
  #offsetAt(instant: number): number {
    const offset = this.#offsetAtStartOf(DAY, instant);
    return offset === this.#offsetAtStartOf(DAY, instant + DAY) ? offset : this.#offsetAtStartOf(HOUR / 4, instant);
  }

  #offsetAtStartOf(period: number, instant: number): number {
    const start = Math.floor(instant / period) * period;
    let offset = this.#offsets.get(start);
    if (offset === undefined) {
      const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(this.#format.format(start)) ?? [];
      offset = (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * 60_000);
      this.#offsets.set(start, offset);
    }
    return offset;
  }
}

const clocks = new Map<string, Clock>();

/** By default, the city's. */
export function clockOf(timeZone: string = currentCity().timeZone): Clock {
  const clock = clocks.get(timeZone) ?? new Clock(timeZone);
  clocks.set(timeZone, clock);
  return clock;
}

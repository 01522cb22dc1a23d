import { clockOf } from '../../domain/city/clock.ts';
import { daysBetween } from '../../domain/statistics/series.ts';
import type { DemoPlace } from './places.ts';
import { Random } from './random.ts';
import type { Draw } from './shapes.ts';

export interface Line {
  time: number;
  text: string;
}

/** Returns a record, a record with its duplicates, or a raw line. */
type Make = (draw: Draw, index: number) => object | object[] | string;

const HOUR_MS = 3_600_000;
const FIRST_HOUR = 6;
const LAST_HOUR = 23;
/** Relative volume for each day of the week, starting with Sunday. They add up to 7. */
const WEEKDAYS = [0.7, 1.25, 1.2, 1.1, 1.05, 0.95, 0.75];
/** Stepping by the golden ratio spreads any number of records evenly over the city. */
const PLACE_STEP = 0.618034;

/** Collects one day's lines. Each depends only on the seed, the day, its stream and its index in that stream. */
export class Day {
  readonly lines: Line[] = [];
  readonly number: number;
  readonly weekday: number;

  constructor(
    readonly seed: number,
    readonly date: string,
    readonly places: DemoPlace[],
  ) {
    this.number = daysBetween('1970-01-01', date);
    this.weekday = new Date(date).getUTCDay();
  }

  /**
   * Adds about `mean` records, scaled by the weekly pattern. A stream carries on from the day before, both in its fraction
   * of a record and in its walk over the city, so that it never bunches up into an alert.
   */
  addAbout(stream: string, mean: number, make: Make): void {
    const phase = new Random(this.seed, stream).next();
    const totalBefore = (weekday: number): number => {
      const days = WEEKDAYS.slice(0, weekday).reduce((sum, volume) => sum + volume, this.number - this.weekday);
      return Math.floor(phase + mean * days);
    };
    const earlier = totalBefore(this.weekday);
    this.add(stream, totalBefore(this.weekday + 1) - earlier, make, earlier);
  }

  /** `earlier` is the number of records that the stream had before this day. */
  add(stream: string, count: number, make: Make, earlier = 0): void {
    const start = new Random(this.seed, stream, 'place').next() + earlier * PLACE_STEP;
    for (let index = 0; index < count; index++) {
      const random = new Random(this.seed, this.date, stream, index);
      const seconds = random.below((LAST_HOUR - FIRST_HOUR) * 3600);
      const time = clockOf().instant(Date.parse(this.date) + FIRST_HOUR * HOUR_MS + seconds * 1000);
      const place = this.places[Math.floor(((start + index * PLACE_STEP) % 1) * this.places.length)] as DemoPlace;
      for (const made of [make({ id: `made-up-${this.date}-${stream}-${index}`, time, place, random }, index)].flat()) {
        this.lines.push({ time, text: typeof made === 'string' ? made : JSON.stringify(made) });
      }
    }
  }
}

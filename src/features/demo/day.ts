import { fromCityClock } from '../../domain/city/clock.ts';
import { daysBetween } from '../../domain/statistics/series.ts';
import type { DemoPlace } from './places.ts';
import { Random } from './random.ts';
import type { Draw } from './shapes.ts';

export interface Line {
  time: number;
  text: string;
}

const HOUR_MS = 3_600_000;
const FIRST_HOUR = 6;
const LAST_HOUR = 23;
/** Relative volume for each day of the week, starting with Sunday. */
const WEEKDAYS = [0.7, 1.25, 1.2, 1.1, 1.05, 0.95, 0.75];
const SEASON_SWING = 0.25;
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

  /** A yearly sine wave, which peaks at a different time for each stream. */
  season(stream: string): number {
    return 1 + SEASON_SWING * Math.sin(2 * Math.PI * (this.number / 365 + new Random(this.seed, stream).next()));
  }

  /** Adds about `mean` records, scaled by the weekly and yearly patterns. */
  addAbout(stream: string, mean: number, make: (draw: Draw) => object | object[]): void {
    const random = new Random(this.seed, this.date, stream, 'count');
    this.add(stream, random.count(mean * (WEEKDAYS[this.weekday] ?? 1) * this.season(stream)), make);
  }

  /** `make` returns a record, a record with its duplicates, or a raw line. */
  add(stream: string, count: number, make: (draw: Draw) => object | object[] | string): void {
    const start = new Random(this.seed, this.date, stream).next();
    for (let index = 0; index < count; index++) {
      const random = new Random(this.seed, this.date, stream, index);
      const seconds = random.below((LAST_HOUR - FIRST_HOUR) * 3600);
      const time = fromCityClock(Date.parse(this.date) + FIRST_HOUR * HOUR_MS + seconds * 1000);
      const place = this.places[Math.floor(((start + index * PLACE_STEP) % 1) * this.places.length)] as DemoPlace;
      for (const made of [make({ id: `made-up-${this.date}-${stream}-${index}`, time, place, random })].flat()) {
        this.lines.push({ time, text: typeof made === 'string' ? made : JSON.stringify(made) });
      }
    }
  }
}

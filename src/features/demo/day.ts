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
/** From Sunday on. */
const WEEKDAYS = [0.7, 1.25, 1.2, 1.1, 1.05, 0.95, 0.75];
const SEASON_SWING = 0.25;
/** Steps of the golden ratio spread any number of records evenly over the city. */
const PLACE_STEP = 0.618034;

/** Gathers one day's lines. Each depends only on the seed, the day, its stream and its number in that stream. */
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

  /** A slow wave over the year, which peaks at another time for each stream. */
  season(stream: string): number {
    return 1 + SEASON_SWING * Math.sin(2 * Math.PI * (this.number / 365 + new Random(this.seed, stream).roll()));
  }

  /** Adds about `mean` records, by the rhythm of the week and the year. */
  addAbout(stream: string, mean: number, make: (draw: Draw) => object | object[]): void {
    const dice = new Random(this.seed, this.date, stream, 'count');
    this.add(stream, dice.count(mean * (WEEKDAYS[this.weekday] ?? 1) * this.season(stream)), make);
  }

  /** `make` gives a record, a record with its copies, or a line as it stands. */
  add(stream: string, count: number, make: (draw: Draw) => object | object[] | string): void {
    const start = new Random(this.seed, this.date, stream).roll();
    for (let index = 0; index < count; index++) {
      const dice = new Random(this.seed, this.date, stream, index);
      const seconds = dice.below((LAST_HOUR - FIRST_HOUR) * 3600);
      const time = fromCityClock(Date.parse(this.date) + FIRST_HOUR * HOUR_MS + seconds * 1000);
      const place = this.places[Math.floor(((start + index * PLACE_STEP) % 1) * this.places.length)] as DemoPlace;
      for (const made of [make({ id: `made-up-${this.date}-${stream}-${index}`, time, place, dice })].flat()) {
        this.lines.push({ time, text: typeof made === 'string' ? made : JSON.stringify(made) });
      }
    }
  }
}

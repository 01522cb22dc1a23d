import type { PlaceCounts, Points, RowPlace } from '../table.ts';

/** Values by date. A sum with a missing part is missing. */
export class Sums {
  readonly points: Points = new Map();
  /** For dates with several rows, how many had a value, and their total. Kept only for rates. */
  readonly repeats = new Map<string, { rows: number; total: number }>();
  #onlyPlace?: RowPlace;
  /** Kept only once the rows are from more than one place. */
  #places?: Map<string, PlaceCounts>;

  add(day: string, value: number | null, place: RowPlace): void {
    this.#onlyPlace ??= place;
    if (place !== this.#onlyPlace)
      this.#places ??= new Map([...this.points.keys()].map((each) => [each, this.casesOn(each)]));
    if (this.#places && value) {
      const counts = this.#places.get(day) ?? new Map();
      this.#places.set(day, counts.set(place, (counts.get(place) ?? 0) + value));
    }
    const sum = this.points.get(day);
    this.points.set(day, value === null || sum === null ? null : value + (sum ?? 0));
  }

  /** Keeps the mean of a date's values. */
  addSample(day: string, value: number | null, place: RowPlace): void {
    const earlier = this.points.get(day);
    if (earlier === undefined) {
      this.add(day, value, place);
      return;
    }
    const { rows, total } = this.repeats.get(day) ?? { rows: earlier === null ? 0 : 1, total: earlier ?? 0 };
    const now = value === null ? { rows, total } : { rows: rows + 1, total: total + value };
    this.repeats.set(day, now);
    this.points.set(day, now.rows > 0 ? now.total / now.rows : null);
  }

  /** Undefined if the rows are from several places. */
  get place(): RowPlace | undefined {
    return this.#places ? undefined : this.#onlyPlace;
  }

  casesOn(day: string): PlaceCounts {
    const value = this.points.get(day);
    if (this.#places) return this.#places.get(day) ?? new Map();
    return new Map(value && this.#onlyPlace ? [[this.#onlyPlace, value]] : []);
  }
}

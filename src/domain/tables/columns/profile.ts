import type { DateOrder } from '../../city/countries.ts';
import { orderOf } from '../cells/dates.ts';
import { type DecimalMark, markOf } from '../cells/numbers.ts';
import { bareNumber, isBlank } from '../cells/values.ts';
import type { Row } from '../table.ts';

/** A column with more distinct values than this can't tell series apart. It keeps memory flat. */
const MAX_DISTINCT = 5000;
const MAX_CELL_LENGTH = 200;

/** What one pass over a table shows about a column. */
export class Column {
  /** Its first distinct values that are not blank, with the number of rows that have each. */
  readonly values = new Map<string, number>();
  /** Whether it has more distinct values than were kept. */
  overflows = false;
  filled = 0;
  readonly orders = new Set<DateOrder | 'either'>();
  readonly marks = new Set<DecimalMark | 'either'>();

  constructor(readonly name: string) {}

  add(cell: string): void {
    const value = cell.slice(0, MAX_CELL_LENGTH);
    const count = this.values.get(value);
    if (count === undefined && isBlank(value)) return;
    this.filled++;
    if (count !== undefined || this.values.size < MAX_DISTINCT) this.values.set(value, (count ?? 0) + 1);
    else this.overflows = true;
    if (count !== undefined) return;
    const [order, mark] = [orderOf(value), /[.,]/.test(value) && markOf(bareNumber(value))];
    if (order) this.orders.add(order);
    if (mark) this.marks.add(mark);
  }

  /** The share of rows, among those whose value was kept, that pass a test. Zero for an empty column. */
  share(test: (value: string) => unknown): number {
    let [passed, all] = [0, 0];
    for (const [value, count] of this.values) {
      all += count;
      if (test(value)) passed += count;
    }
    return all && passed / all;
  }

  get varies(): boolean {
    return this.values.size > 1;
  }
}

export class Profile {
  readonly #columns = new Map<string, Column>();
  rows = 0;

  add({ cells }: Row): void {
    this.rows++;
    for (const name of Object.keys(cells)) {
      const column = this.#columns.get(name) ?? new Column(name);
      this.#columns.set(name, column);
      column.add(cells[name] ?? '');
    }
  }

  get columns(): Column[] {
    return [...this.#columns.values()];
  }
}

import { isWideTable } from '../../../domain/records/containers/wide-table.ts';
import { plainName } from '../../../domain/records/fields.ts';
import type { JsonObject } from '../../../domain/records/json.ts';
import { ID_FIELDS, TIME_FIELDS } from '../../../domain/records/shapes/general.ts';
import { isContentField } from '../../../domain/records/shapes/index.ts';
import type { DateOrder, ReadOptions } from '../options.ts';
import { fromSerial, inOrder, isSerial, orderOf } from './dates.ts';
import { type DecimalMark, markOf, plainNumber, plainSigns } from './numbers.ts';

type Cell = [key: string, text: string];
type LookAhead = <T>(look: (object: JsonObject) => T | undefined) => Promise<T | undefined>;

const IDS = new Set(ID_FIELDS.map(plainName));
const COORDINATES = new Set(
  ['lat', 'latitude', 'lon', 'lng', 'longitude'].flatMap((name) => [name, `location${name}`]),
);

const MONTH_FIRST =
  'nothing in it shows whether the day or the month comes first, so 01/02 is read as January 2. ' +
  'If it is 1 February, add --date-order dmy.';
const MIXED =
  'some of its dates can only have the day and the month in the other order, and are read so. ' +
  'Check the rest, and set their order with --date-order.';
const THOUSANDS =
  'nothing in it shows its decimal mark, so 1,200 or 1.200 is read as 1200. If that is wrong, write it as 1.2.';

/** How one file writes dates and numbers. Each is decided once, by the first row that shows it, wherever that is. */
export class Conventions {
  #order: DateOrder | undefined;
  #mark: DecimalMark | 'unknown' | undefined;
  #wide: boolean | undefined;
  readonly #dates: Set<string>;
  readonly #numbers: Set<string>;

  constructor(
    { dateOrder, counts }: ReadOptions,
    private readonly lookAhead: LookAhead,
    private readonly warn: (warning: string) => void,
  ) {
    this.#order = dateOrder;
    this.#dates = new Set((counts?.dates ?? [...TIME_FIELDS, 'date_of_interest']).map(plainName));
    this.#numbers = new Set((counts?.numbers ?? ['value', 'score']).map(plainName));
  }

  /** The row as the parser must see it: the same object, if nothing in it needs another spelling. */
  async respell(object: JsonObject, separator: string | undefined): Promise<JsonObject> {
    this.#wide ??= isWideTable(Object.keys(object));
    let row = object;
    for (const key of Object.keys(object)) {
      const role = this.#roleOf(key);
      const value = role && object[key];
      if (typeof value !== 'string' && (typeof value !== 'number' || role === 'number')) continue;
      const text = String(value).trim();
      let spelling = text;
      if (role === 'date') {
        const own = orderOf(text);
        if (own) spelling = inOrder(text, await this.#orderFor(own));
        else if (isSerial(text)) spelling = fromSerial(Number(text.replace(',', '.'))) ?? text;
        else spelling = inOrder(text, 'mdy');
      } else if (role === 'number' && /\D/.test(text)) {
        const signed = plainSigns(text);
        const own = markOf(signed);
        if (own && own !== 'either') this.#mark ??= own;
        spelling = plainNumber(signed, own === 'either' ? await this.#markFor(signed, separator) : (own ?? '.'));
      } else if (role === 'coordinate') spelling = plainSigns(text);
      // pandas writes 12 as 12.0 in a column that has a blank.
      else if (role === 'id' && separator) spelling = text.replace(/^(\d+)\.0$/, '$1');
      if (spelling !== text) row = { ...row, [key]: spelling };
    }
    return row;
  }

  /** A spreadsheet's row of sums: it says "Total" first, and has no words and no date. */
  isTotal(object: JsonObject): boolean {
    const [first] = Object.values(object);
    if (typeof first !== 'string' || !/^\s*(grand )?totals?:?\s*$/i.test(first)) return false;
    return cellsOf(object, (key) => isContentField(key) || this.#dates.has(plainName(key))).every(
      ([key, text]) => !text || (text === first.trim() && !isContentField(key)),
    );
  }

  async #orderFor(own: DateOrder | 'either'): Promise<DateOrder> {
    if (own !== 'either') {
      this.#order ??= own;
      if (own !== this.#order) this.warn(MIXED);
      return own;
    }
    // A column that no record uses, such as 311's "Closed Date", shows the order as well as any.
    const isDate = (key: string): boolean => this.#dates.has(plainName(key)) || /date$/i.test(key);
    this.#order ??= await this.lookAhead((row) => firstShown(cellsOf(row, isDate), orderOf));
    if (!this.#order) this.warn(MONTH_FIRST);
    this.#order ??= 'mdy';
    return this.#order;
  }

  async #markFor(text: string, separator: string | undefined): Promise<DecimalMark> {
    const hasPoint = text.includes('.');
    // Only where commas are decimal do points group thousands, and there spreadsheets don't put commas between cells.
    if (hasPoint && this.#mark !== ',' && separator !== ';' && separator !== '\t') return '.';
    this.#mark ??= (await this.lookAhead((row) => firstShown(this.#numbersIn(row), markOf))) ?? 'unknown';
    if (this.#mark !== 'unknown') return this.#mark;
    if (hasPoint && separator !== ';') return '.';
    this.warn(THOUSANDS);
    return hasPoint ? ',' : '.';
  }

  #roleOf(key: string): 'date' | 'number' | 'coordinate' | 'id' | undefined {
    const name = plainName(key);
    if (this.#dates.has(name)) return 'date';
    if (this.#wide || this.#numbers.has(name)) return 'number';
    if (COORDINATES.has(name)) return 'coordinate';
    return IDS.has(name) ? 'id' : undefined;
  }

  #numbersIn(object: JsonObject): Cell[] {
    return cellsOf(object, (key) => typeof object[key] === 'string' && this.#roleOf(key) === 'number');
  }
}

function cellsOf(object: JsonObject, wanted: (key: string) => boolean): Cell[] {
  return Object.keys(object)
    .filter((key) => wanted(key) && (typeof object[key] === 'string' || typeof object[key] === 'number'))
    .map((key) => [key, String(object[key]).trim()]);
}

function firstShown<T>(cells: Cell[], shownBy: (text: string) => T | 'either' | undefined): T | undefined {
  return cells.map(([, text]) => shownBy(text)).find((shown): shown is T => shown !== undefined && shown !== 'either');
}

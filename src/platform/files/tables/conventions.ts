import type { DateOrder } from '../../../domain/city/countries.ts';
import { currentCity } from '../../../domain/city/current.ts';
import { isWideTable } from '../../../domain/records/containers/wide-table.ts';
import { normalizeFieldName } from '../../../domain/records/fields.ts';
import type { JsonObject } from '../../../domain/records/json.ts';
import { ID_FIELDS, TIME_FIELDS } from '../../../domain/records/shapes/general.ts';
import { isContentField } from '../../../domain/records/shapes/index.ts';
import { fromSerial, inOrder, isSerial, orderOf } from '../../../domain/tables/cells/dates.ts';
import { type DecimalMark, markOf, plainNumber, plainSigns } from '../../../domain/tables/cells/numbers.ts';
import { MIXED_ORDER_WARNING, orderWarning } from '../../../domain/tables/columns/dating.ts';
import { THOUSANDS_WARNING } from '../../../domain/tables/columns/measures.ts';
import type { ReadOptions } from '../options.ts';

type Cell = [key: string, text: string];
export type LookAhead = <T>(search: (object: JsonObject) => T | undefined) => Promise<T | undefined>;

const DATES = new Set([...TIME_FIELDS, 'date_of_interest'].map(normalizeFieldName));
const NUMBERS = new Set(['value', 'score']);
const IDS = new Set(ID_FIELDS.map(normalizeFieldName));
const COORDINATES = new Set(
  ['lat', 'latitude', 'lon', 'lng', 'longitude'].flatMap((name) => [name, `location${name}`]),
);

/** A file's date order and decimal mark. Each is decided once, by the first unambiguous row anywhere in the file. */
export class Conventions {
  #order: DateOrder | undefined;
  #mark: DecimalMark | 'unknown' | undefined;
  #wide: boolean | undefined;

  constructor(
    { dateOrder }: ReadOptions,
    private readonly lookAhead: LookAhead,
    private readonly warn: (warning: string) => void,
  ) {
    this.#order = dateOrder;
  }

  /**
   * Rewrites a row's dates, numbers and ids in the form that the parser expects. Returns the same object if none
   * changes.
   */
  async normalize(object: JsonObject, separator: string | undefined): Promise<JsonObject> {
    this.#wide ??= isWideTable(Object.keys(object));
    let row = object;
    for (const key of Object.keys(object)) {
      const role = this.#roleOf(key);
      const value = role && object[key];
      if (typeof value !== 'string' && (typeof value !== 'number' || role === 'number')) continue;
      const text = String(value).trim();
      let normalized = text;
      if (role === 'date') {
        const detected = orderOf(text);
        if (detected) normalized = inOrder(text, await this.#orderFor(detected));
        else if (isSerial(text)) normalized = fromSerial(Number(text.replace(',', '.'))) ?? text;
        else normalized = inOrder(text, currentCity().dateOrder);
      } else if (role === 'number' && /\D/.test(text)) {
        const signed = plainSigns(text);
        const detected = markOf(signed);
        if (detected && detected !== 'either') this.#mark ??= detected;
        normalized = plainNumber(
          signed,
          detected === 'either' ? await this.#markFor(signed, separator) : (detected ?? '.'),
        );
      } else if (role === 'coordinate') normalized = plainSigns(text);
      // pandas writes 12 as 12.0 in a column that has a blank.
      else if (role === 'id' && separator) normalized = text.replace(/^(\d+)\.0$/, '$1');
      if (normalized !== text) row = { ...row, [key]: normalized };
    }
    return row;
  }

  /** Whether this is a spreadsheet's totals row: its first cell says "Total", and it has no text and no date. */
  isTotal(object: JsonObject): boolean {
    const [first] = Object.values(object);
    if (typeof first !== 'string' || !/^\s*(grand )?totals?:?\s*$/i.test(first)) return false;
    return cellsOf(object, (key) => isContentField(key) || DATES.has(normalizeFieldName(key))).every(
      ([key, text]) => !text || (text === first.trim() && !isContentField(key)),
    );
  }

  async #orderFor(detected: DateOrder | 'either'): Promise<DateOrder> {
    if (detected !== 'either') {
      this.#order ??= detected;
      if (detected !== this.#order) this.warn(MIXED_ORDER_WARNING);
      return detected;
    }
    // A column that no record uses, such as 311's "Closed Date", can also reveal the order.
    const isDate = (key: string): boolean => DATES.has(normalizeFieldName(key)) || /date$/i.test(key);
    this.#order ??= await this.lookAhead((row) => firstDetected(cellsOf(row, isDate), orderOf));
    if (!this.#order) this.warn(orderWarning(currentCity().dateOrder));
    this.#order ??= currentCity().dateOrder;
    return this.#order;
  }

  async #markFor(text: string, separator: string | undefined): Promise<DecimalMark> {
    const hasPoint = text.includes('.');
    // Points group thousands only in locales with a decimal comma, and their spreadsheets don't separate cells with
    // commas.
    if (hasPoint && this.#mark !== ',' && separator !== ';' && separator !== '\t') return '.';
    this.#mark ??= (await this.lookAhead((row) => firstDetected(this.#numbersIn(row), markOf))) ?? 'unknown';
    if (this.#mark !== 'unknown') return this.#mark;
    if (hasPoint && separator !== ';') return '.';
    this.warn(THOUSANDS_WARNING);
    return hasPoint ? ',' : '.';
  }

  #roleOf(key: string): 'date' | 'number' | 'coordinate' | 'id' | undefined {
    const name = normalizeFieldName(key);
    if (DATES.has(name)) return 'date';
    if (this.#wide || NUMBERS.has(name)) return 'number';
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

function firstDetected<T>(cells: Cell[], detect: (text: string) => T | 'either' | undefined): T | undefined {
  return cells
    .map(([, text]) => detect(text))
    .find((detected): detected is T => detected !== undefined && detected !== 'either');
}

import { postalCodeIn } from '../../city/countries.ts';
import { currentCity } from '../../city/current.ts';
import { divisionWord } from '../../city/divisions.ts';
import { parseNumber } from '../../records/fields.ts';
import { plainSigns } from '../cells/numbers.ts';
import type { Reading, Row, RowPlace } from '../table.ts';
import { holdsNumbers } from './measures.ts';
import type { Column } from './profile.ts';
import { isTotalLabel } from './total-labels.ts';
import { isNamed, wordsOf } from './vocabulary.ts';

export const NOWHERE: RowPlace = {};

function degrees(cell: string, limit: number): number | undefined {
  const value = parseNumber(plainSigns(cell).replace(',', '.'));
  return value !== undefined && Math.abs(value) <= limit ? value : undefined;
}

function zipIn(cell: string): string | undefined {
  // A spreadsheet may have formatted it as a number.
  return postalCodeIn(currentCity().country, cell.replace(/^(\d\d)[,. ](\d{3})$/, '$1$2').replace(/,0+$/, ''));
}

/** The columns that say where a row is. Equal places are one object, so that they can be the keys of a map. */
export class Placing {
  readonly #id?: Column;
  readonly #zip?: Column;
  readonly #borough?: Column;
  readonly #boroughs = new Map<string, string | null>();
  readonly #places = new Map<string, RowPlace>();
  /** Latitude and longitude, or neither. */
  readonly coordinates: Column[];

  constructor(
    columns: Column[],
    private readonly reading: Reading,
  ) {
    const { placeIds } = reading;
    const best = (share: (column: Column) => number, least: number): Column | undefined =>
      columns
        .map((column) => ({ column, share: share(column) }))
        .filter((each) => each.share > least)
        .sort((a, b) => b.share - a.share)[0]?.column;
    const pair = (['latitude', 'longitude'] as const).flatMap(
      (kind) => columns.find((column) => isNamed(column.name, kind) && holdsNumbers(column)) ?? [],
    );
    this.coordinates = pair.length === 2 ? pair : [];
    this.#id = placeIds && best((column) => column.share((value) => placeIds.has(value)), 0);
    this.#zip = best(
      (column) => (isNamed(column.name, 'zip') || /^(place|location)$/i.test(column.name) ? column.share(zipIn) : 0),
      0,
    );
    this.#borough = best((column) => {
      if (column.values.size > 50 + reading.names.divisions.length) return 0;
      const share = column.share((value) => this.#boroughNamed(value));
      // Other states have a Kings County too, and a patient may be called Richmond.
      const isMostlyBoroughs = share > 0.6 * (1 - column.share(isTotalLabel));
      return /boro/i.test(column.name) || wordsOf(column.name) === divisionWord() || isMostlyBoroughs ? share : 0;
    }, 0);
  }

  get columns(): Column[] {
    return [this.#id, this.#zip, this.#borough, ...this.coordinates].flatMap((column) => column ?? []);
  }

  get places(): RowPlace[] {
    return [...this.#places.values()];
  }

  /** The values of the column of boroughs that name none. */
  get unknownNames(): string[] {
    return [...(this.#borough?.values.keys() ?? [])].filter((cell) => !this.#boroughNamed(cell) && !isTotalLabel(cell));
  }

  /** A cell's value, the same for every spelling of a borough or a ZIP code. */
  label(column: Column, cell: string): string {
    if (column === this.#borough) return this.#boroughNamed(cell) ?? cell;
    return (column === this.#zip && zipIn(cell)) || cell;
  }

  /** With `among`, only those columns are read. */
  placeOf(cells: Row['cells'], among?: Column[]): RowPlace {
    const cell = (column?: Column): string =>
      (column && (!among || among.includes(column)) && cells[column.name]) || '';
    const id = cell(this.#id);
    if (id) return this.#interned(`id ${id}`, () => ({ id }));
    const borough = this.#boroughNamed(cell(this.#borough)) ?? undefined;
    const zip = zipIn(cell(this.#zip));
    const latitude = this.#rounded(degrees(cell(this.coordinates[0]), 90));
    const longitude = this.#rounded(degrees(cell(this.coordinates[1]), 180));
    // Geocoders give 0, 0 for an address that they could not find.
    if (latitude !== undefined && longitude !== undefined && (latitude || longitude))
      return this.#interned(`${latitude} ${longitude}`, () => ({ latitude, longitude, zip, borough }));
    return zip || borough ? this.#interned(`${zip} ${borough}`, () => ({ zip, borough })) : NOWHERE;
  }

  #rounded(value: number | undefined): number | undefined {
    const digits = this.reading.coordinateDigits;
    return value === undefined || digits === undefined ? value : Number(value.toFixed(digits));
  }

  #interned(key: string, create: () => RowPlace): RowPlace {
    const place = this.#places.get(key) ?? create();
    this.#places.set(key, place);
    return place;
  }

  #boroughNamed(cell: string): string | null {
    if (cell && !this.#boroughs.has(cell)) this.#boroughs.set(cell, this.reading.names.divisionNamed(cell));
    return this.#boroughs.get(cell) ?? null;
  }
}

// A table of counts, samples or cases, as series.

import type { DateOrder } from '../city/countries.ts';
import type { Step } from '../statistics/series.ts';
import type { WeekRule } from './cells/weeks.ts';

/** What the user says about a table. Everything else is inferred from it. */
export interface TableOptions {
  dateColumn?: string;
  countColumns?: string[];
  seriesColumn?: string;
  by?: string[];
  disease?: string;
  diseaseColumn?: string;
  name?: string;
  unit?: string;
  cumulative?: boolean;
  lineList?: boolean;
  weeks?: WeekRule;
  dateOrder?: DateOrder;
}

/** What the command says about it. */
export interface Reading extends TableOptions {
  name: string;
  today: string;
  names: KnownNames;
  /** For `detect` and `forecast`: one usual count column, and a series name only where series must be told apart. */
  plain?: boolean;
  /** The rows are single reports, though they have a count. */
  isList?: boolean;
  /** Keep the negative values of a quantity that is often negative. */
  signed?: boolean;
  /** The ids in a file of coordinates. The column that holds them places each row. */
  placeIds?: ReadonlySet<string>;
  /** How many decimal places of a coordinate to keep. By default, all. */
  coordinateDigits?: number;
  /** Receives the names of the columns, as soon as they are known. */
  onColumns?(names: string[]): void;
  /** Receives each guess, and each row or value that is left out. */
  report(message: string): void;
}

interface KnownNames {
  subjectNamed(name: string): string | null;
  diseasesIn(text: string): string[];
  divisionNamed(name: string): string | null;
  divisions: string[];
}

export interface Row {
  cells: Record<string, string>;
  line: number;
}

/** Where a row says that it is from. Only the most precise part is kept, with the borough. */
export interface RowPlace {
  id?: string;
  latitude?: number;
  longitude?: number;
  zip?: string;
  borough?: string;
}

export type Points = Map<string, number | null>;
export type PlaceCounts = Map<RowPlace, number>;

export interface TableSeries {
  name: string;
  /** Identifies the series in every export of the data set, however its labels are spelled. */
  key: string;
  measure: string;
  subject: string;
  unit: string | null;
  /** Rates and concentrations are never summed. */
  isRate: boolean;
  step: Step;
  /** Whether each date is the last day of its period. */
  datedAtEnd: boolean;
  /** By the file's own dates, in order. */
  points: Points;
  /** The place of the whole series, if it has one. */
  place: RowPlace;
  /** Where one date's cases are. Only series that don't overlap have this, so each case is in one of them. */
  casesOn?: (day: string) => PlaceCounts;
}

export interface Table {
  name: string;
  rows: number;
  /** Whether each row is a case or a report, so that a day without a row is a zero. */
  isList: boolean;
  isCumulative: boolean;
  dateColumns: string[];
  countColumns: string[];
  /** The columns that tell the series apart. */
  by: string[];
  series: TableSeries[];
  /** Every place in the table, with or without a case. */
  places: RowPlace[];
  /** What its column of boroughs holds that is not one. */
  unknownPlaces: string[];
}

/** Why a table can't be read. The caller adds the file's name. */
export class TableError extends Error {}

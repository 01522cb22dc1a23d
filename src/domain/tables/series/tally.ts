// One pass over the rows. Only dates, key columns, places and values are kept.

import type { Step } from '../../statistics/series.ts';
import { isBlank, readValue } from '../cells/values.ts';
import type { Layout, Measure } from '../columns/layout.ts';
import type { Column } from '../columns/profile.ts';
import { isTotalLabel } from '../columns/total-labels.ts';
import { isRateName } from '../columns/vocabulary.ts';
import { type Row, type RowPlace, TableError } from '../table.ts';
import { counted, Incidents, quoted } from '../wording.ts';
import { Sums } from './sums.ts';
import type { TotalLabels } from './total-rows.ts';

const MAX_SERIES = 20_000;
/** Rows are compared with this many earlier ones to find exact copies. */
const MAX_COMPARED = 100_000;

const INCIDENTS = {
  suppressed: (count: number, first: string) =>
    `suppressed values are read as missing, not as zero: ${counted(count, 'cell')}, the first ${first}.`,
  negative: (count: number, first: string) =>
    `a negative count on ${first} is taken for a correction, and read as missing (${counted(count, 'such cell')}).`,
  total: (count: number, first: string) =>
    `${counted(count, 'row')} of totals or notes, with no date, left out (${first}).`,
  undated: (count: number, first: string) => `${counted(count, 'row')} with no date left out (the first on ${first}).`,
  misdated: (count: number, first: string) =>
    `${counted(count, 'row')} with an unreadable date left out (the first on ${first}). Write dates as YYYY-MM-DD.`,
  unlabelled: (count: number, first: string) =>
    `${counted(count, 'row')} with an empty cell in a column that tells series apart, read as "(blank)" (the first on ${first}). If the cells were merged, fill them in.`,
  copy: (count: number, first: string) =>
    `${counted(count, 'row')} counted that repeat an earlier row exactly (the first on ${first}). Remove any that are there by mistake.`,
  timed: (count: number) => `values at different times of one day are added up (${counted(count, 'row')}).`,
};

/** The rows that have the same value in every key column, for one count column. */
export interface Group {
  labels: string[];
  /** The labels without differences of case or spelling. */
  ids: string[];
  measure?: Measure;
  isRate: boolean;
  /** From the key columns alone. */
  place: RowPlace;
  /** Keyed by which of the summed columns say "total", one bit each. */
  levels: Map<number, Sums>;
}

export class Tally {
  readonly #groups = new Map<string, Group[]>();
  readonly #incidents = new Incidents<keyof typeof INCIDENTS>();
  readonly #labels: Map<string, { label: string; id: string }>[];
  readonly #seen?: Set<string>;
  /** The first line of each date. */
  readonly lines = new Map<string, number>();
  /** The steps that dates such as 2026-W05 stated. */
  readonly steps = new Set<Step | undefined>();
  /** The first row that has the same date and keys as another, where rows are not summed. */
  repeat?: { line: number; day: string };
  /** A row with values but no date is a total if it is the last, and otherwise a mistake. */
  #undatedLine?: number;

  constructor(
    private readonly layout: Layout,
    readonly keys: Column[],
    private readonly totals: TotalLabels[] = [],
  ) {
    this.#labels = keys.map(() => new Map());
    if (layout.sums && !layout.isList) this.#seen = new Set();
  }

  get groups(): Group[] {
    return [...this.#groups.values()].flat();
  }

  get hasBlankLabels(): boolean {
    return this.#incidents.count('unlabelled') > 0;
  }

  get warnings(): string[] {
    return this.#incidents.messages(INCIDENTS);
  }

  add(row: Row): void {
    const day = this.#dayOf(row);
    if (day === undefined) return;
    const { cells, line } = row;
    const { placing, sums, dating } = this.layout;
    if (!this.lines.has(day)) this.lines.set(day, line);
    this.#noteCopy(row);
    const place = placing.placeOf(cells);
    let level = 0;
    for (const [bit, { column, labels }] of this.totals.entries())
      if (labels.has(cells[column] ?? '')) level |= 1 << bit;
    for (const { measure, levels, isRate } of this.#groupsOf(row)) {
      const own = levels.get(level) ?? new Sums();
      levels.set(level, own);
      const value = measure ? this.#valueOf(row, measure, day) : 1;
      if (!sums && own.points.has(day)) {
        if (dating.hasTimes && !isRate) this.#incidents.add('timed', '');
        this.repeat ??= { line, day };
      }
      if (isRate) own.addSample(day, value, place);
      else own.add(day, value, place);
    }
  }

  #dayOf({ cells, line }: Row): string | undefined {
    const { dating, isList, measures } = this.layout;
    const text = dating.textOf(cells);
    const period = dating.periodOf(text, isList);
    if (period && this.#undatedLine !== undefined)
      throw new TableError(`line ${this.#undatedLine} has no date. Fill it in, or remove the row.`);
    if (period) {
      this.steps.add(period.step);
      return period.day;
    }
    const hasValues = measures.some(({ column }) => typeof readValue(cells[column.name] ?? '') === 'number');
    const isTotal = isTotalLabel(text) || (isBlank(text) && isTotalLabel(Object.values(cells).find(Boolean) ?? ''));
    const isNote = measures.length > 0 && !hasValues && !/^\d/.test(text);
    if (isTotal || isNote) this.#incidents.add('total', `line ${line}`);
    else if (isList) this.#incidents.add(isBlank(text) ? 'undated' : 'misdated', `line ${line}`);
    else if (isBlank(text)) {
      this.#undatedLine ??= line;
      this.#incidents.add('total', `line ${line}`);
    } else {
      const weeks = /w(?:eek )?53$/i.test(text) ? ' MMWR and ISO years differ in having a week 53: see --weeks.' : '';
      throw new TableError(`line ${line} has ${shown(text)} for a date. Write it as YYYY-MM-DD.${weeks}`);
    }
    return undefined;
  }

  #noteCopy({ cells, line }: Row): void {
    if (!this.#seen) return;
    const text = Object.values(cells)
      .map((cell) => cell.slice(0, 40))
      .join('\t');
    if (this.#seen.has(text)) this.#incidents.add('copy', `line ${line}`);
    else if (this.#seen.size < MAX_COMPARED) this.#seen.add(text);
  }

  #valueOf({ cells, line }: Row, { column, mark, keepsNegatives }: Measure, day: string): number | null {
    const cell = cells[column.name] ?? '';
    const value = readValue(cell, mark);
    if (value === undefined) {
      const found = this.layout.isList ? 'text' : shown(cell);
      throw new TableError(
        `line ${line} has ${found} for a count. Write a number such as 12 or 3.5, or leave it blank.`,
      );
    }
    if (value === 'suppressed') this.#incidents.add('suppressed', `${quoted(cell)} on line ${line}`);
    if (typeof value !== 'number') return null;
    if (value >= 0 || keepsNegatives) return value;
    this.#incidents.add('negative', `${day}, line ${line},`);
    return null;
  }

  #groupsOf(row: Row): Group[] {
    const labels = this.keys.map((column, index) => this.#labelOf(column, index, row));
    const key = labels.map(({ id }) => id).join('\0');
    const known = this.#groups.get(key);
    if (known) return known;
    if (this.#groups.size >= MAX_SERIES)
      throw new TableError(
        `it has more than ${counted(MAX_SERIES, 'series', 'series')}. Choose fewer columns with --by.`,
      );
    const { measures, roles, placing } = this.layout;
    const saysRate = [roles.metric, roles.unit].some((column) => column && isRateName(row.cells[column.name] ?? ''));
    const groups = (measures.length > 0 ? measures : [undefined]).map((measure) => ({
      labels: labels.map(({ label }) => label),
      ids: labels.map(({ id }) => id),
      measure,
      isRate: saysRate || measure?.rate === 'yes' || (measure?.rate === 'likely' && !roles.metric && !roles.unit),
      place: placing.placeOf(row.cells, this.keys),
      levels: new Map(),
    }));
    this.#groups.set(key, groups);
    return groups;
  }

  #labelOf(column: Column, index: number, { cells, line }: Row): { label: string; id: string } {
    const { placing, roles } = this.layout;
    const cell = cells[column.name] ?? '';
    if (!cell && column === roles.series) throw new TableError(`line ${line} has no series name. Fill it in.`);
    if (!cell && column !== roles.unit) this.#incidents.add('unlabelled', `line ${line}`);
    let known = this.#labels[index]?.get(cell);
    if (!known) {
      const label = cell.replace(/\s+/g, ' ').normalize();

      known = {
        label: label || (column === roles.unit ? '' : '(blank)'),
        id: column === roles.series ? label : placing.label(column, label).toLowerCase(),
      };
      this.#labels[index]?.set(cell, known);
    }
    return known;
  }
}

/** A cell in the wrong column may be a name, so only short ones without capitalised words are quoted. */
function shown(cell: string): string {
  return cell.length <= 30 && !/\p{Lu}\p{Ll}/u.test(cell) ? quoted(cell) : 'other text';
}

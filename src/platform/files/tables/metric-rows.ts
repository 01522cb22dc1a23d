// Tables with the columns `metric` and `value`, which `ingest` reads a row at a time. They follow the rules of
// `import`, except that a row which needs none of them stays as it is, and so keeps its id.
import { Fields, normalizeFieldName } from '../../../domain/records/fields.ts';
import type { JsonObject } from '../../../domain/records/json.ts';
import { TEXT_FIELDS, TIME_FIELDS } from '../../../domain/records/shapes/general.ts';
import { cityDay } from '../../../domain/records/time.ts';
import { periodStart, type Step, stepOf } from '../../../domain/statistics/series.ts';
import { cellsOf } from '../../../domain/tables/cells/row-cells.ts';
import { readValue } from '../../../domain/tables/cells/values.ts';
import { chooseDating, type Dating, holdsDates } from '../../../domain/tables/columns/dating.ts';
import { holdsNumbers } from '../../../domain/tables/columns/measures.ts';
import { type Column, Profile } from '../../../domain/tables/columns/profile.ts';
import { isNamed } from '../../../domain/tables/columns/vocabulary.ts';
import { looksCumulative, strayDates, weeklyReportingFrom } from '../../../domain/tables/series/checks.ts';
import { type Points, type Row, TableError } from '../../../domain/tables/table.ts';
import { counted, Incidents, listed, quoted } from '../../../domain/tables/wording.ts';
import type { ReadOptions } from '../options.ts';
import type { LookAhead } from './conventions.ts';

/** The columns that the parser itself tells series apart by. */
const KEYS = ['metric', 'submetric', 'display', 'unit', 'borough', 'zip', 'zip_code', 'incident_zip', 'postal_code'];
const NOT_GROUPS = new Set(
  [...KEYS, ...TEXT_FIELDS.filter((name) => name !== 'type'), 'value', 'id'].map(normalizeFieldName),
);
/** How many values the checks look at, so that memory stays flat. */
const MAX_CHECKED = 100_000;

const INCIDENTS = {
  suppressed: (count: number, first: string) =>
    `${counted(count, 'suppressed value')} skipped: missing, not zero (the first on ${first}).`,
  negative: (count: number, first: string) =>
    `${counted(count, 'negative value')} taken for corrections, and judged as missing (the first on ${first}).`,
};

interface Shape {
  dating?: Dating;
  step: Step;
  /** Further columns that tell series apart. */
  groups: string[];
}

function isMetricRow(object: JsonObject): boolean {
  const names = Object.keys(object).map(normalizeFieldName);
  return names.includes('metric') && names.includes('value');
}

export class MetricRows {
  readonly #incidents = new Incidents<keyof typeof INCIDENTS>();
  #shape?: Shape;

  constructor(
    private readonly options: ReadOptions,
    private readonly lookAhead: LookAhead,
    private readonly warn: (warning: string) => void,
  ) {}

  get warnings(): string[] {
    return this.#incidents.messages(INCIDENTS);
  }

  /** `written` is the same row before its dates and numbers were normalised. */
  async rewrite(row: JsonObject, written: JsonObject, line: number): Promise<JsonObject> {
    if (!isMetricRow(row)) return row;
    this.#shape ??= await this.#study(written);
    const { dating, step, groups } = this.#shape;
    const [fields, cells] = [new Fields(row), cellsOf(written)];
    const value = readValue(fields.string('value') ?? '');
    if (value === 'suppressed') this.#incidents.add('suppressed', `line ${line}`);
    else if (typeof value === 'number' && value < 0) this.#incidents.add('negative', `line ${line}`);
    const changes: JsonObject = {};
    const labels = groups.flatMap((name) => cells[name] || []);
    if (labels.length > 0) changes.submetric = [fields.string('submetric') ?? [], labels].flat().join(', ');
    if (dating && !fields.time(...TIME_FIELDS)) {
      const text = dating.textOf(cells);
      const period = dating.periodOf(text, false);
      changes.date = period ? periodStart(period.day, step, dating.atEnd && !period.step) : text;
    }
    return Object.keys(changes).length > 0 ? { ...row, ...changes } : row;
  }

  async #study(first: JsonObject): Promise<Shape> {
    // From a pipe, the look-ahead begins after the first row.
    const each = async (visit: (cells: Row['cells']) => void): Promise<void> => {
      visit(cellsOf(first));
      await this.lookAhead((object) => void (isMetricRow(object) && visit(cellsOf(object))));
    };
    const profile = new Profile();
    await each((cells) => profile.add({ cells, line: 0 }));
    const dating = this.#datingOf(profile.columns);
    const candidates = profile.columns
      .filter((column) => isGroup(column) && !dating?.columns.includes(column))
      .map(({ name }) => name);

    const firstRows = new Map<string, string[]>();
    const differing = new Set<string>();
    const series = new Map<string, Points>();
    let checked = 0;
    await each((cells) => {
      const fields = new Fields(cells);
      const [keys, labels] = [
        KEYS.flatMap((name) => fields.string(name) ?? []),
        candidates.map((name) => cells[name] ?? ''),
      ];
      const date = dating?.textOf(cells) ?? fields.string(...TIME_FIELDS) ?? '';
      const key = [...keys, date].join('\0');
      const earlier = firstRows.get(key);
      for (const [index, name] of candidates.entries())
        if (earlier && earlier[index] !== labels[index]) differing.add(name);
      if (checked++ >= MAX_CHECKED) return;
      if (!earlier) firstRows.set(key, labels);
      const [name, day, value] = [
        [...keys, ...labels].join(', '),
        dating?.periodOf(date, false)?.day,
        readValue(fields.string('value') ?? ''),
      ];
      if (day && typeof value === 'number') series.set(name, (series.get(name) ?? new Map()).set(day, value));
    });
    const groups = candidates.filter((name) => differing.has(name));
    if (groups.length > 0)
      this.warn(`its rows are split into series by ${listed(groups)}. "tocsin import --by" can choose the columns.`);
    const days = [...new Set([...series.values()].flatMap((points) => [...points.keys()]))].sort();
    this.#check(series, days);
    return { dating, groups, step: dating?.named ?? stepOf(days) };
  }

  #datingOf(columns: Column[]): Dating | undefined {
    const isUsual = columns.some(({ name }) =>
      TIME_FIELDS.some((usual) => normalizeFieldName(usual) === normalizeFieldName(name)),
    );
    // The order of day and month in a usual date field is reported where it is applied.
    const report = isUsual ? () => {} : this.warn;
    try {
      return chooseDating(columns, { dateOrder: this.options.dateOrder, report });
    } catch (error) {
      if (!(error instanceof TableError)) throw error;
      report(error.message.replace('--date-column', '--time-column'));
      return undefined;
    }
  }

  #check(series: Map<string, Points>, days: string[]): void {
    const sorted = [...series].map(([name, points]) => ({ name, points: new Map([...points].sort()) }));
    const cumulative = sorted.find(({ points }) => looksCumulative(points));
    if (cumulative)
      this.warn(
        `${quoted(cumulative.name)} looks cumulative. If its values are running totals, use "tocsin import --cumulative".`,
      );
    const changed = sorted.find(({ points }) => weeklyReportingFrom(points));
    if (changed)
      this.warn(
        `the reporting of ${quoted(changed.name)} changes between daily and weekly. It is judged as weekly throughout.`,
      );
    const stray = strayDates(days, cityDay(new Date()), false);
    if (stray.length > 0)
      this.warn(
        `${listed(stray)} is far from its other dates. Check the year. A future date is left out of alerts and forecasts.`,
      );
  }
}

function isGroup(column: Column): boolean {
  const { name, varies, overflows } = column;
  if (
    !varies ||
    overflows ||
    NOT_GROUPS.has(normalizeFieldName(name)) ||
    isNamed(name, 'note', 'otherDate') ||
    holdsDates(column)
  )
    return false;
  return !holdsNumbers(column) || isNamed(name, 'group', 'code');
}

import { STEP_DAYS, type Step } from '../../statistics/series.ts';
import type { JsonObject } from '../json.ts';
import type { PlacedCount, PlaceHints, TableFacts } from '../record.ts';
import { cleanText } from '../text.ts';
import type { Shape } from './shape.ts';

/** The message for one value of an imported table. */
export interface TableValue extends TableFacts, Omit<PlaceHints, 'subreddit'> {
  tocsin_data_set: string;
  series: string;
  measure: string;
  unit: string | null;
  /** The period's first day. */
  date: string;
  value: number;
}

const SOURCE_NAME = /^[\p{Ll}\p{Lo}\p{N}._-]{1,60}$/u;

/** The part of a value's id after its source. */
export function tableValueKey(key: string, date: string): string {
  return `table/${key}/${date}`;
}

/** Whether an id is that of an imported value. */
export function isTableValueId(id: unknown): id is string {
  return typeof id === 'string' && /^[^:\0]{1,60}:table\/[\da-f]{16}\/[\d-]{10}$/.test(id) && id.isWellFormed();
}

const isText = (value: unknown): boolean =>
  typeof value === 'string' && value.length <= 300 && cleanText(value) === value;

function isPlacedCount(value: unknown): value is PlacedCount {
  if (!Array.isArray(value) || value.length !== 5 || !(Number.isFinite(value[0]) && value[0] > 0)) return false;
  return value.slice(1).every((part, index) => part === null || (index < 2 ? isText(part) : Number.isFinite(part)));
}

function isTableValue(object: JsonObject): object is JsonObject & TableValue {
  const {
    tocsin_data_set: source,
    key,
    layout,
    subject,
    series,
    measure,
    unit,
    step,
    rate,
    value,
    date,
    cases = [],
  } = object;
  return (
    [source, key, layout, subject, series, measure, unit ?? '', step, date].every(isText) &&
    SOURCE_NAME.test(String(source)) &&
    isTableValueId(`${source}:${tableValueKey(String(key), String(date))}`) &&
    Object.hasOwn(STEP_DAYS, step as Step) &&
    typeof rate === 'boolean' &&
    Number.isFinite(value) &&
    Array.isArray(cases) &&
    cases.every(isPlacedCount)
  );
}

export const tableValue: Shape = {
  source: 'tables',

  matches: (fields) => fields.has('tocsin_data_set'),

  read({ object }, general) {
    if (!isTableValue(object) || !general.time) return 'not-a-table-value';
    const { key, layout, subject, step, rate, cases, series, measure, value, unit = null } = object;
    return {
      ...general,
      source: object.tocsin_data_set,
      ownId: tableValueKey(key, object.date),
      kind: 'observation',
      text: `${series}: ${value} ${unit ?? ''}`.trim(),
      observation: {
        series,
        metric: measure,
        submetric: null,
        value,
        unit,
        table: { key, layout, subject, step, rate, cases },
      },
    };
  },
};

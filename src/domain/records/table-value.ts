import { STEP_DAYS, type Step } from '../statistics/series.ts';
import type { JsonObject } from './json.ts';
import type { PlacedCount, PlaceHints, SourceRecord, TableFacts } from './record.ts';
import { startOfCityDay } from './time.ts';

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
  typeof value === 'string' && value.length <= 300 && value.isWellFormed() && !value.includes('\0');

function isDay(date: unknown): boolean {
  const time = typeof date === 'string' && /^(19|2[01])/.test(date) ? Date.parse(date) : Number.NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().slice(0, 10) === date;
}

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
    [source, key, layout, subject, series, measure, unit ?? '', step, object.zip ?? '', object.borough ?? ''].every(
      isText,
    ) &&
    [object.latitude ?? 0, object.longitude ?? 0].every(Number.isFinite) &&
    isDay(date) &&
    SOURCE_NAME.test(String(source)) &&
    isTableValueId(`${source}:${tableValueKey(String(key), String(date))}`) &&
    Object.hasOwn(STEP_DAYS, step as Step) &&
    typeof rate === 'boolean' &&
    Number.isFinite(value) &&
    Array.isArray(cases) &&
    cases.every(isPlacedCount)
  );
}

/** A table can have a million values, so these messages are read directly, and not as a shape with general fields. */
export function readTableValue(object: JsonObject): SourceRecord | undefined {
  if (!isTableValue(object)) return undefined;
  const {
    tocsin_data_set: source,
    key,
    layout,
    subject,
    step,
    rate,
    cases,
    series,
    measure,
    date,
    value,
    unit = null,
  } = object;
  const { latitude, longitude, zip, borough } = object;
  return {
    id: `${source}:${tableValueKey(key, date)}`,
    source,
    kind: 'observation',
    text: `${series}: ${value} ${unit ?? ''}`.trim(),
    time: startOfCityDay(date),
    undated: false,
    author: null,
    url: null,
    link: null,
    links: [],
    hashtags: [],
    repost: false,
    score: 0,
    hints: { latitude, longitude, zip, borough },
    complaintType: null,
    observation: {
      series,
      metric: measure,
      submetric: null,
      value,
      unit,
      table: { key, layout, subject, step, rate, cases },
    },
  };
}

// The API's request schemas. They validate requests and generate /api/openapi.json.

import * as z from 'zod';
import { CATEGORIES, SCOPES } from '../../domain/analysis/labels.ts';
import { DATE_ORDERS } from '../../domain/city/countries.ts';
import { STATES } from '../../domain/records/outcomes.ts';
import { WEEK_RULES } from '../../domain/tables/cells/weeks.ts';

const MAX_PAGE = 1000;
const MAX_RECORDS = 5000;

/** Postgres can't store the NUL character. */
const text = (maxLength: number): z.ZodString =>
  z
    .string()
    .max(maxLength)
    .regex(/^[^\0]*$/, 'must not contain a NUL character');
export const name = text(400).min(1);
const day = z.iso.date().regex(/^(19|2[01])/, 'must be in the years 1900 to 2199');
const number = z.coerce
  .number<number>()
  .int()
  .min(0)
  .max(2 ** 31 - 1);

const format = z.enum(['json', 'csv']).default('json').describe('With csv, the page is returned as a CSV file');
export const page = z.strictObject({
  limit: number.min(1).max(MAX_PAGE).default(50),
  offset: number.default(0),
  format,
});

const period = {
  since: day.optional().describe("The first day to include, on the city's clock"),
  until: day.optional().describe("The last day to include, on the city's clock"),
};
const subject = {
  disease: name.optional().describe('A disease by any of its names, or a syndrome or hazard'),
  borough: name.optional().describe('A district, or in a city without districts an area'),
};
export const seriesKind = z.enum(['personal', 'discussion', 'complaints', 'official', 'watchlist']);

export const filters = z.strictObject({
  ...period,
  ...subject,
  neighborhood: name.optional(),
  source: name.optional(),
  severity: z.enum(['severe', 'moderate', 'mild', 'unknown']).optional(),
  mention: z.enum(['personal', 'discussion', 'figurative']).optional(),
  sentiment: z.enum(['negative', 'neutral', 'positive']).optional(),
  category: z.enum(CATEGORIES).optional(),
  scope: z.enum(SCOPES).optional(),
  in_city: z
    .enum(['true', 'false'])
    .optional()
    .describe("Only the records that count in the city's series, or only the others"),
});

export const recordsQuery = filters.extend({
  ...page.shape,
  outcome: z.enum([...STATES, 'pending']).optional(),
  id: name.optional(),
  duplicate_of: name.optional().describe('Only duplicates of the record with this id'),
});

export const searchQuery = filters.extend({
  ...page.shape,
  text: text(2000).optional(),
  like: name.optional().describe('Find records similar to the one with this id, instead of searching for a text'),
});

export const countsQuery = filters.extend({ format });
export const risingQuery = page.extend({ until: period.until, borough: subject.borough });
export const seriesQuery = page.extend({
  ...period,
  ...subject,
  kind: seriesKind.optional(),
  id: text(1000).optional(),
});
export const alertsQuery = page.extend({
  ...period,
  ...subject,
  state: z.enum(['open', 'acknowledged', 'withdrawn']).optional(),
});
export const batchesQuery = page.extend({ state: z.enum(['open', 'parked', 'committed']).optional() });
export const watchlistQuery = z.strictObject({ ...period, hours: number.min(1).max(87_600).optional() });

export const byId = z.strictObject({ id: number });
export const byName = z.strictObject({ name });
export const noteBody = z.strictObject({ note: text(2000).optional() });
export const watchlistBody = z.strictObject({ yaml: text(2_000_000) });
export const publishQuery = z.strictObject({
  topic: name.optional().describe('If omitted, each record goes to the default topic for its format'),
});
export const publishBody = z.array(z.looseObject({})).max(MAX_RECORDS);

const names = z.union([name, z.array(name)]).transform((given) => [given].flat());
const flag = z.stringbool();

export const tableQuery = z.strictObject({
  file: name.describe("The file's name, which is the data set's unless `name` is given"),
  name: name.optional(),
  date_column: name.optional(),
  count_column: names.optional().describe('May be repeated'),
  by: names.optional().describe('May be repeated. "none" sums over all other columns'),
  disease: name.optional(),
  disease_column: name.optional(),
  unit: name.optional(),
  cumulative: flag.optional(),
  line_list: flag.optional(),
  weeks: z.enum(WEEK_RULES).optional(),
  date_order: z.enum(DATE_ORDERS).optional(),
});
export const dataSetName = z.object({ name });

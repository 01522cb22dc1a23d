// The API's response schemas. The dashboard derives its types from them.

import * as z from 'zod';
import { CATEGORIES, SCOPES } from '../../domain/analysis/labels.ts';
import { OUTCOMES, STATES } from '../../domain/records/outcomes.ts';
import type { RecordJson } from '../../domain/results.ts';
import { USER_ROLES } from '../../domain/roles.ts';
import { QUANTILES } from '../../domain/statistics/forecast/quantiles.ts';
import { LEVELS } from '../../domain/statistics/level.ts';
import type { Step } from '../../domain/statistics/series.ts';
import { STEP_DAYS } from '../../domain/statistics/series.ts';
import { TRENDS } from '../../domain/statistics/trend.ts';
import { seriesKind } from './requests.ts';

export { boundaries } from '../../domain/city/map.ts';

const text = z.string();
const texts = z.array(text);
const number = z.number();
const day = z.string().describe("YYYY-MM-DD, on the city's clock");
const time = z.string().describe('ISO 8601');
const span = { start: number, end: number };
const numbers = <Name extends string>(names: readonly Name[]): Record<Name, z.ZodNumber> =>
  Object.fromEntries(names.map((name) => [name, number])) as Record<Name, z.ZodNumber>;

export const failure = z.object({ error: z.object({ message: text, field: text.nullable() }) });

export function pageOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item>; next_offset: z.ZodNullable<z.ZodNumber> }> {
  return z.object({ items: z.array(item), next_offset: number.nullable() });
}

export const meta = z.object({
  version: text,
  made_up: z.boolean().describe("Whether this home holds the demo's synthetic records"),
  stamp: text.describe('Changes whenever the data changes'),
  user: z
    .object({
      name: text,
      role: z.enum(USER_ROLES),
      signed_in_by: z.enum(['token', 'proxy', 'none']),
    })
    .describe('Who made this request'),
  today: day,
  newest: day.nullable().describe('The day of the newest record that has a time of its own'),
  period: z
    .object({ since: day, until: day })
    .nullable()
    .describe('The latest weeks that have data. Null in an empty home'),
  range: z.object({ since: day, until: day }).nullable().describe('The first and last day with data'),
  diseases: texts,
  syndromes: texts,
  subjects: texts.describe('The subjects that have a stored series, highest total count first'),
  boroughs: texts.describe("The city's districts, if it has any"),
  city: z.object({
    id: text,
    name: text,
    names: texts.describe('What else a text may call it'),
    time_zone: text,
    country: text,
    words: z.object({ district: text, area: text, complaints: text }).describe('What people there call them'),
    divisions: texts.describe('What a `borough` filter takes: the districts, or without any the areas'),
  }),
  presets: z.array(z.object({ name: text, yaml: text })),
});

const division = {
  borough: text.nullable(),
  neighborhood: text.nullable().describe('Takes the place of `borough` in a city without districts'),
};

export const correction = z.object({
  category: z.enum(CATEGORIES).optional(),
  disease: text.nullable().optional(),
  borough: text.nullable().optional(),
  scope: z.enum(SCOPES).optional(),
  by: text,
  at: time,
});

export const record = z.object({
  id: text,
  source: text,
  time,
  time_source: z.enum(['record', 'first_seen']),
  first_seen: time,
  text,
  url: text.nullable().describe('Unchanged from the source: check the scheme before linking to it'),
  outcome: z.enum([...STATES, 'pending']),
  duplicate_of: text.nullable(),
  expired: z.boolean().describe('Whether the text was removed by the retention setting'),
  author: text.nullable().describe("A salted hash of the author's name"),
  duplicates: number.describe('How many records are duplicates of this one'),
  relevant: z.boolean(),
  reason: text,
  confidence: number,
  severity: text,
  diseases: texts,
  symptoms: texts,
  hazards: texts,
  syndromes: texts,
  mention: text,
  sentiment: text,
  sentiment_probability: number,
  matches: z
    .array(z.object({ ...span, group: text, name: text, sense: text }))
    .describe('Spans in UTF-16 units. They may overlap'),
  places: z.array(z.object({ ...span, name: text, borough: text })),
  lexicon_version: text,
  category: text
    .nullable()
    .describe('report, event, topic or none. Null for a complaint, an observation or a record that 0.1.0 analysed'),
  reported_diseases: texts.describe('For a report, the diseases that someone is said to have'),
  scope: text.nullable().describe('local, elsewhere or unknown. Null for a record that 0.1.0 analysed'),
  event: z
    .object({
      disease: text.nullable(),
      country: text.nullable(),
      region: text.nullable(),
      cases: number.nullable(),
      deaths: number.nullable(),
    })
    .nullable()
    .describe('What an event says has happened'),
  borough: text.nullable(),
  neighborhood: text.nullable(),
  latitude: number.nullable(),
  longitude: number.nullable(),
  zip: text.nullable(),
  location_source: text.nullable(),
  location_precision: text.nullable(),
  series: text.nullable(),
  value: number.nullable(),
  unit: text.nullable(),
  correction: correction.nullable().describe('What an analyst has corrected or confirmed'),
} satisfies Record<keyof RecordJson | 'author' | 'duplicates', z.ZodType>);

export const searchPage = pageOf(record.extend({ score: number })).extend({
  notes: texts.describe('Why the results are empty or incomplete'),
});

export const alert = z.object({
  id: number,
  type: z.enum(['rise', 'cluster']),
  state: z.enum(['open', 'acknowledged', 'withdrawn']),
  title: text,
  summary: text,
  series: text,
  kind: seriesKind,
  subject: text,
  ...division,
  first_day: day,
  last_day: day,
  observed: number,
  expected: number.nullable(),
  threshold: number.nullable(),
  method: text,
  settings: z.record(text, z.unknown()),
  cluster: z
    .object({ ...numbers(['latitude', 'longitude', 'radius_km', 'p', 'recurrence_days']), neighborhoods: texts })
    .nullable(),
  note: text.nullable(),
  raised_at: time,
  acknowledged_at: time.nullable(),
  acknowledged_by: text.nullable(),
  notes: z
    .array(z.object({ at: time, by: text.nullable(), note: text.nullable() }))
    .describe('Every acknowledgement, oldest first'),
});

const nullableNumber = number.nullable();
export const point = z.object({
  day,
  count: nullableNumber.describe('Null: nothing was collected, or the day is in the future'),
  expected: nullableNumber.describe('Null: too little history'),
  threshold: nullableNumber,
  alert: z.boolean(),
  trend: z.enum(TRENDS).nullable().describe('Null: too little data'),
  doubling_days: nullableNumber.describe('Null unless it is growing'),
  level: z.enum(LEVELS).nullable().describe('Against past seasons. Null without two earlier years'),
  forecast: nullableNumber,
  quantiles: z.record(z.enum(QUANTILES), number).nullable().describe('For a future step, the forecast by probability'),
  lower: nullableNumber,
  upper: nullableNumber,
  breakout: z.boolean(),
});

const step = z.enum(Object.keys(STEP_DAYS) as Step[]);

export const series = z.object({
  id: text,
  kind: seriesKind,
  subject: text,
  ...division,
  label: text,
  step_days: number.describe('30, 91 and 365 stand for calendar months, quarters and years'),
  step,
  is_rate: z.boolean().describe("Its values can't be added up"),
  points: z.array(point).describe('Includes the forecast if the period extends to the latest count'),
});

export const rising = z.object({
  series: text,
  kind: seriesKind,
  subject: text,
  label: text,
  count: number.describe('The count in the seven days up to `until`'),
  expected: nullableNumber,
  previous: nullableNumber.describe('The count in the preceding seven days'),
  recent: z.array(nullableNumber).describe('The counts of the last four weeks, one for each step of the series'),
});

const place = { name: text, count: number, population: nullableNumber };
export const places = z.object({
  total: number,
  imported: number.describe('How many of the total are cases from imported tables'),
  unplaced: number,
  borough_only: number,
  boroughs: z.array(z.object(place)),
  neighborhoods: z.array(z.object({ ...place, borough: text })).describe('By map area, as in /api/boundaries'),
});

const tally = z.array(z.object({ name: text, count: number }));
export const breakdown = z.object({
  total: number,
  symptoms: tally,
  severity: tally,
  sentiment: tally,
  mention: tally,
  source: tally,
});

const term = z.object({ tag: text, value: text });
const watchCounts = z.object({
  ...numbers(['inbound', 'matched', 'unmatched', 'errored']),
  top_values: z.array(term.extend({ count: number })),
  top_domains: z.array(z.object({ domain: text, count: number })),
});
export const watchlistSummary = z.object({ name: text, topics: texts.nullable(), terms: number });
export const watchlist = watchCounts.extend({
  name: text,
  yaml: text,
  window_hours: number,
  batches: z.array(watchCounts.extend({ batch: text })),
  metrics: z.array(
    term.extend({
      day,
      mentions: number,
      score: number,
      sentiment: z.object(numbers(['negative', 'neutral', 'positive'])),
    }),
  ),
});
export const watchlistMatch = record.extend({ terms: z.array(term), domains: texts });
export const watchlistSaved = z.object({ name: text, result: z.enum(['added', 'changed', 'unchanged', 'removed']) });
export const preview = z.object({
  name: text,
  tried: number,
  matched: number,
  reasons: tally,
  matches: z.array(watchlistMatch),
});

export const counts = z.object(numbers(['read', ...OUTCOMES]));
export const status = z.object({
  ...numbers([...STATES, 'pending', 'rejected', 'outbox']),
  vectors: nullableNumber,
  lag: nullableNumber,
  sources: z.array(z.object({ source: text, records: number, newest: time, last_success: time })),
  live_sources: z.array(
    z.object({
      name: text,
      description: text,
      state: z.enum(['off', 'on', 'failing', 'overdue']),
      every_minutes: number,
      needs: z.array(text),
      last_success: time.nullable(),
      last_error: text.nullable(),
    }),
  ),
  failing: z.array(z.object({ batch: text, state: z.enum(['retrying', 'parked']), cause: text })),
  gaps: z.array(z.object({ topic: text, partition: number, ...span, reason: text })),
  backfills: z.array(z.object({ id: number, state: text, done: number, total: number })),
  problems: texts,
  warnings: texts,
  failed_deliveries: z.array(z.object({ id: text, cause: text, failed_at: time })),
  expired: number,
  output_retention_days: number.nullable(),
  urls: z.object({ dashboard: text.nullable(), temporal: text.nullable() }),
});

export const batch = z.object({
  id: number,
  name: text,
  state: z.enum(['open', 'parked', 'committed']),
  error: text.nullable(),
  created_at: time,
  committed_at: time.nullable(),
  counts: counts.nullable(),
  url: text.nullable().describe("The batch's workflow run in the Temporal Web UI"),
});

export const rejection = z.object({
  id: text,
  source: text,
  time,
  reason: text,
  origin: text.nullable(),
  topic: text,
  text: text.describe('The beginning of the rejected message'),
});

export const dataSet = z.object({ name: text, series: number, subjects: texts, first: day, last: day });
export const tablePreview = z.object({
  columns: texts,
  notes: texts.describe('Each guess, and what was left out'),
  problem: text.nullable().describe("Why the table can't be imported as it is"),
  table: z
    .object({
      name: text,
      rows: number,
      date_columns: texts,
      count_columns: texts.describe('Empty for a line list'),
      by: texts,
      series_count: number,
      series: z
        .array(
          z.object({
            series: text,
            subject: text,
            step,
            first: day,
            last: day,
            values: number,
            missing: number,
            total: nullableNumber,
          }),
        )
        .describe('The first 50'),
    })
    .nullable(),
});
export const tableChanges = z.object({
  name: text,
  notes: texts,
  ...numbers(['series', 'added', 'revised', 'unchanged', 'removed']),
});

// The request and response schemas of situations, the season and the brief.
import * as z from 'zod';
import {
  OUTCOMES_OF_CLOSING,
  SITUATION_SCOPES,
  SITUATION_STATES,
  type Situation,
} from '../../domain/situations/situation.ts';
import { LEVELS } from '../../domain/statistics/level.ts';
import { TRENDS } from '../../domain/statistics/trend.ts';
import { filters, noteBody, page } from './requests.ts';

const text = z.string();
const number = z.number();
const day = text.describe("YYYY-MM-DD, on the city's clock");

const date = filters.shape.until.describe('As things stood on this day, without later data. Today by default');
export const dateQuery = z.strictObject({ date });
export const situationsQuery = page.extend({
  date,
  scope: z.enum(SITUATION_SCOPES).default('local'),
  all: z.stringbool().default(false).describe('Also those that have ended or were closed'),
  disease: filters.shape.disease,
  borough: filters.shape.borough.describe('Also includes the situations of the whole city'),
});
export const situationRecordsQuery = page.extend({ date, only: z.literal('news').optional() });
export const briefQuery = dateQuery.extend({ format: z.enum(['json', 'markdown', 'html']).default('json') });
export const newNoteBody = z.strictObject({ note: noteBody.shape.note.unwrap().regex(/\S/, 'must not be empty') });
export const closeBody = noteBody.extend({ outcome: z.enum(OUTCOMES_OF_CLOSING) });

const course = {
  trend: z.enum(TRENDS).nullable(),
  doubling_days: number.nullable(),
  level: z.enum(LEVELS).nullable(),
};

export const situation = z.object({
  id: number,
  title: text,
  summary: text,
  subject: text,
  scope: z.enum(SITUATION_SCOPES),
  state: z.enum(SITUATION_STATES),
  acknowledged_by: text.nullable().describe('Who last acknowledged or closed it, unless it has reopened'),
  borough: text.nullable().describe('Null for the whole city, and elsewhere'),
  neighborhood: text.nullable().describe('Takes the place of `borough` in a city without districts'),
  cluster: z
    .object({ latitude: number, longitude: number, radius_km: number, neighborhoods: z.array(text) })
    .nullable(),
  country: text.nullable().describe('The two-letter ISO code. Null for a local situation'),
  region: text.nullable().describe("A US state's postal code"),
  first_day: day,
  last_day: day,
  current_until: day.describe('Without new evidence, it ends after this day'),
  seasonal: z.boolean().describe('A seasonal wave with no alert on its total'),
  ...course,
  score: number.describe('Higher is more urgent'),
  reasons: z.array(text).describe('What the score is made of'),
  kinds: z.array(text),
  alert_ids: z.array(number),
  outlets: number.nullable(),
  cases: number.nullable().describe('The latest total in the news. Null for a local situation'),
  deaths: number.nullable(),
  headlines: z.array(z.object({ id: text, day, outlet: text, title: text, url: text.nullable() })),
} satisfies Record<keyof Situation, z.ZodType>);

export const situationDetail = situation.extend({
  as_of: day,
  timeline: z.array(z.object({ day, text, alert_id: number.nullable() })),
  notes: z.array(z.object({ at: text, by: text.nullable(), action: text, note: text })),
  breakdowns: z.array(z.object({ title: text, parts: z.array(z.object({ name: text, value: number })) })),
});

export const season = z.object({
  subject: text,
  name: text,
  series: text,
  measure: text,
  day,
  value: number.describe("The latest week's total, or a rate's mean"),
  expected: number.nullable(),
  partial: number.optional().describe('A later value that looks incomplete'),
  latest: text,
  is_rate: z.boolean(),
  ...course,
  recent: z.array(number.nullable()).describe('Weekly values, oldest first'),
  forecast: z
    .array(z.object({ day, forecast: number, lower: number, upper: number }))
    .describe('Given only in the brief'),
});

const sources = z.array(z.object({ source: text, holds: text, last_day: day, is_down: z.boolean() }));
export const coverage = z.object({ sources, rests_on: text });

const situations = z.array(situation);
const changes = z.object({ new: situations, worse: situations, over: situations, continuing: situations });
export const brief = coverage.extend({
  date: day,
  compared_with: day.describe('The day since which situations are new, worse or over'),
  made_up: z.boolean(),
  local: changes,
  world: changes,
  seasons: z.array(season),
  failing_sources: z.array(text),
});

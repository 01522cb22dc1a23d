// The schemas of the routes that put official series on the map.
import * as z from 'zod';
import { STEP_DAYS, type Step } from '../../domain/statistics/series.ts';
import { filters, page } from './requests.ts';

export { zipBoundaries } from '../../domain/city/map.ts';

export const areaMeasuresQuery = page.extend(filters.pick({ since: true, until: true, disease: true }).shape);

export const areaMeasure = z.object({
  id: z.string(),
  subject: z.string(),
  label: z.string().describe("The series' label, without its place"),
  level: z.enum(['borough', 'neighborhood', 'zip']),
  step: z.enum(Object.keys(STEP_DAYS) as Step[]),
  is_rate: z.boolean(),
  first_day: z.string(),
  last_day: z.string(),
  steps: z.number().describe('How many steps end in the period and have a value in any area'),
  total: z.number().nullable().describe('The sum over the areas. Null for a rate'),
  areas: z.array(
    z.object({
      name: z.string().describe('A district, an area in a city without districts, or the area of a postal code'),
      borough: z.string(),
      neighborhood: z.string().nullable().describe("Where most of a postal code's people live"),
      population: z.number().nullable(),
      value: z.number().describe('The sum of the counts, or the mean of the rates'),
      per_100000: z.number().nullable().describe('Per 100,000 residents of all ages. Null for a rate'),
      missing_steps: z.number(),
    }),
  ),
});

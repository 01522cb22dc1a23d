// A city's `city.yaml`.
import * as z from 'zod';
import { WEEK_RULES } from '../tables/cells/weeks.ts';
import { DATE_ORDERS, dateOrderIn, isCountry, weekRuleIn } from './countries.ts';

const name = z.string().trim().min(1);
const names = z.array(name).default([]);

export const sourceName = z
  .string()
  .regex(/^[a-z0-9][a-z0-9_-]{0,59}$/, 'must be up to 60 lower-case letters, digits, dashes or underscores');

/** Only a zone of the IANA database. Postgres and JavaScript disagree on abbreviations, and on the sign of an offset. */
function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return /^(?:UTC|[A-Za-z]+(?:\/[\w+-]+)+)$/.test(timeZone);
  } catch {
    return false;
  }
}

export const timeZone = z.string().refine(isTimeZone, 'must be the name of a time zone, such as Europe/Paris');
export const country = z.string().refine(isCountry, "must be a country's two-letter ISO code, such as US or GB");
const stateCode = z.string().regex(/^[A-Z]{2}-[A-Z]{2,3}$/, 'must be the code of a state or a province, such as US-TX');

const district = z.strictObject({
  names,
  needsHint: names,
  needsPreposition: names,
  codes: names,
  subreddits: names,
  inSentence: name.optional(),
  columnPrefix: name.optional(),
});

export const profileSchema = z
  .strictObject({
    id: z.string().regex(/^[a-z0-9][a-z0-9-]{0,37}$/, 'must be up to 38 lower-case letters, digits or dashes'),
    name,
    timeZone,
    country,
    state: stateCode.optional(),
    dateOrder: z.enum(DATE_ORDERS).optional(),
    weeks: z.enum(WEEK_RULES).optional(),
    words: z
      .strictObject({
        district: name.default('district'),
        area: name.default('neighborhood'),
        complaints: name.default('complaints'),
      })
      .prefault({}),
    sourceNames: z.strictObject({ complaints: sourceName, press: sourceName, counts: sourceName }).partial().optional(),
    districts: z.record(z.string(), district.prefault({})).default({}),
    names,
    subreddits: names,
    ordinaryWords: names,
    givenNames: names,
    notPlaces: names,
    elsewhere: names,
    stateNames: names,
    nearby: z.array(stateCode).default([]),
    outlets: names,
  })
  .transform((city) => ({
    ...city,
    /** The state that holds the city, such as "US-TX", or else its country. */
    state: city.state ?? city.country,
    dateOrder: city.dateOrder ?? dateOrderIn(city.country),
    weeks: city.weeks ?? weekRuleIn(city.country),
    names: [...new Set([city.name, ...city.names])],
    hasDistricts: Object.keys(city.districts).length > 0,
    sourceNames: {
      complaints: `${city.id}_complaints`,
      press: `${city.id}_press`,
      counts: `${city.id}_counts`,
      ...city.sourceNames,
    },
  }));

export type CityProfile = z.infer<typeof profileSchema>;

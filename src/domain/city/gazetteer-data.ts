import * as z from 'zod';
import type { CityProfile } from './profile.ts';

const name = z.string().trim().min(1);
const optionalText = z.string().trim().default('');
/** A CSV cell with several values separated by semicolons. */
const cell = optionalText.transform((text) => text.split(';').flatMap((part) => part.trim() || []));
/** A spreadsheet may have saved it with a decimal comma. */
const degrees = z
  .string()
  .trim()
  .min(1)
  .transform((text) => Number(text.replace(',', '.').replace('−', '-')))
  .pipe(z.number().min(-180).max(180));
const optionalDegrees = z.union([z.literal('').transform(() => null), degrees]).default(null);

const namedRow = z.object({
  district: optionalText,
  name,
  other_names: cell,
  needs_hint: cell,
  needs_preposition: cell,
  needs_district: cell,
});

export const neighborhoodsSchema = z.array(
  namedRow.extend({
    areas: cell,
    part_of: optionalText,
    latitude: optionalDegrees,
    longitude: optionalDegrees,
    subreddits: cell,
  }),
);

export const landmarksSchema = z.array(namedRow.extend({ neighborhood: name, latitude: degrees, longitude: degrees }));

export const streetsSchema = z.array(namedRow.extend({ neighborhood: optionalText }));

export const areasSchema = z.array(z.object({ area: name, latitude: degrees, longitude: degrees }));

export const zipsSchema = z.array(
  z.object({ zip: name, area: name, latitude: optionalDegrees, longitude: optionalDegrees }),
);

export type NamedRow = z.infer<typeof namedRow>;
export type NeighborhoodRow = z.infer<typeof neighborhoodsSchema>[number];

export interface GazetteerData {
  city: CityProfile;
  neighborhoods: NeighborhoodRow[];
  landmarks: z.infer<typeof landmarksSchema>;
  streets: z.infer<typeof streetsSchema>;
  areas: z.infer<typeof areasSchema>;
  zips: z.infer<typeof zipsSchema>;
}

import * as z from 'zod';

const name = z.string().trim().min(1);
const names = z.array(name).default([]);
/** A CSV cell with several values separated by semicolons. */
const cell = z.string().transform((text) => text.split(';').flatMap((part) => part.trim() || []));
const degrees = z.string().min(1).transform(Number).pipe(z.number());
const optionalDegrees = z.union([z.literal('').transform(() => null), degrees]);

export const citySchema = z.strictObject({
  boroughs: z.record(z.string(), z.strictObject({ names, needsHint: names, codes: names, subreddits: names })),
  names,
  subreddits: names,
  ordinaryWords: names,
  givenNames: names,
  notPlaces: names,
  elsewhere: names,
  state: z.string().regex(/^[A-Z]{2}(-[A-Z]{2,3})?$/),
  stateNames: names,
  nearby: names,
  outlets: names,
});

const namedRow = z.object({ borough: name, name, other_names: cell, needs_hint: cell, needs_borough: cell });

export const neighborhoodsSchema = z.array(
  namedRow.extend({
    areas: cell,
    part_of: z.string(),
    latitude: optionalDegrees,
    longitude: optionalDegrees,
    subreddits: cell,
  }),
);

export const landmarksSchema = z.array(namedRow.extend({ neighborhood: name, latitude: degrees, longitude: degrees }));

export const streetsSchema = z.array(namedRow.extend({ neighborhood: z.string() }));

export const areasSchema = z.array(z.object({ area: name, latitude: degrees, longitude: degrees }));

export const zipsSchema = z.array(z.object({ zip: name, area: name, latitude: degrees, longitude: degrees }));

export type NamedRow = z.infer<typeof namedRow>;
export type NeighborhoodRow = z.infer<typeof neighborhoodsSchema>[number];

export interface GazetteerData {
  city: z.infer<typeof citySchema>;
  neighborhoods: NeighborhoodRow[];
  landmarks: z.infer<typeof landmarksSchema>;
  streets: z.infer<typeof streetsSchema>;
  areas: z.infer<typeof areasSchema>;
  zips: z.infer<typeof zipsSchema>;
}

import { z } from 'zod';

const name = z.string().trim().min(1);
const names = z.array(name).default([]);
/** A CSV cell that holds several values, with semicolons between them. */
const cell = z.string().transform((text) => text.split(';').flatMap((part) => part.trim() || []));
const degrees = z.string().min(1).transform(Number).pipe(z.number());

export const citySchema = z.strictObject({
  boroughs: z.record(z.string(), z.strictObject({ names, codes: names, subreddits: names })),
  notPlaces: names,
});

export const neighborhoodsSchema = z.array(
  z.object({
    borough: name,
    name,
    areas: cell,
    other_names: cell,
    needs_hint: cell,
    needs_borough: cell,
    subreddits: cell,
  }),
);

export const areasSchema = z.array(z.object({ area: name, latitude: degrees, longitude: degrees }));

export const zipsSchema = z.array(z.object({ zip: name, area: name, latitude: degrees, longitude: degrees }));

export type NeighborhoodRow = z.infer<typeof neighborhoodsSchema>[number];

export interface GazetteerData {
  city: z.infer<typeof citySchema>;
  neighborhoods: NeighborhoodRow[];
  areas: z.infer<typeof areasSchema>;
  zips: z.infer<typeof zipsSchema>;
}

import * as z from 'zod';

/** The boroughs and map areas, as GeoJSON. */
export const boundaries = z.object({
  type: z.literal('FeatureCollection'),
  features: z.array(
    z.object({
      type: z.literal('Feature'),
      properties: z.object({
        level: z.enum(['borough', 'neighborhood']),
        name: z.string(),
        borough: z.string(),
        population: z.number().nullable(),
      }),
      geometry: z.object({
        type: z.literal('MultiPolygon'),
        coordinates: z.array(z.array(z.array(z.array(z.number())))),
      }),
    }),
  ),
});

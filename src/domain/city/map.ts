import * as z from 'zod';

/** The districts and map areas, as GeoJSON. A city without districts is its own one district. */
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

const feature = boundaries.shape.features.element;

/** The areas of postal codes, as GeoJSON. */
export const zipBoundaries = boundaries.extend({
  features: z.array(
    feature.extend({
      properties: feature.shape.properties.extend({
        level: z.literal('zip'),
        neighborhood: z.string().describe('Where most of its people live'),
        zips: z.array(z.string()).describe('The postal codes that the area stands for'),
      }),
    }),
  ),
});

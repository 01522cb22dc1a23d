import * as z from 'zod';
import { boundaries } from '../../domain/city/map.ts';

const feature = boundaries.shape.features.element;

/** The modified ZIP areas, as GeoJSON. */
export const zipBoundaries = boundaries.extend({
  features: z.array(
    feature.extend({
      properties: feature.shape.properties.extend({
        level: z.literal('zip'),
        neighborhood: z.string().describe('Where most of its people live'),
        zips: z.array(z.string()).describe('The ZIP codes that the area stands for'),
      }),
    }),
  ),
});

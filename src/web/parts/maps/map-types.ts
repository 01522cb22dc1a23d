import type { z } from 'zod';
import type * as maps from '../../../server/schemas/maps.ts';

export type AreaMeasure = z.infer<typeof maps.areaMeasure>;
export type ZipBoundaries = z.infer<typeof maps.zipBoundaries>;

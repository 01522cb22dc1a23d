// Points inside a shape.
import { boundsOf, type Shape, ShapeIndex } from '../polygons.ts';

const SAMPLES_PER_SIDE = 80;

export interface Point {
  latitude: number;
  longitude: number;
}

export function samplesIn(shape: Shape): Point[] {
  const [west, south, east, north] = boundsOf(shape.rings);
  const along = (from: number, to: number): number[] =>
    Array.from({ length: SAMPLES_PER_SIDE }, (_, i) =>
      Number((from + ((to - from) * (i + 0.5)) / SAMPLES_PER_SIDE).toFixed(5)),
    );
  const index = new ShapeIndex([shape]);
  return along(south, north)
    .flatMap((latitude) => along(west, east).map((longitude) => ({ latitude, longitude })))
    .filter(({ latitude, longitude }) => index.idAt(latitude, longitude));
}

/** The sample nearest to the mean: unlike a centroid, it is never in the water or in a neighbouring area. */
export function mostCentral<Sample extends Point>(samples: Sample[]): Sample {
  const mean = (axis: keyof Point): number => samples.reduce((sum, sample) => sum + sample[axis], 0) / samples.length;
  const [latitude, longitude] = [mean('latitude'), mean('longitude')];
  const distance = (point: Point): number => Math.hypot(point.latitude - latitude, point.longitude - longitude);
  return samples.reduce((best, sample) => (distance(sample) < distance(best) ? sample : best));
}

// The text of the generated files in a city's `boundaries` folder. Each has one shape per line, so that a diff shows
// which ones changed.
import simplify from 'simplify-js';
import { packRing } from '../polygons.ts';

export type Position = [longitude: number, latitude: number];

/** 1 cm, in degrees. Boundaries run down the middle of streets, which is also where intersections are geocoded. */
const TOLERANCE = 1e-7;

function simplifyAndPack(ring: Position[]): string {
  const points = ring.map(([x, y]) => ({ x, y }));
  return packRing(simplify(points, TOLERANCE, true).map(({ x, y }) => [x, y]));
}

export function shapesFile(shapes: { id: string; polygons: Position[][][] }[]): string {
  const lines = shapes.map(
    ({ id, polygons }) => `${JSON.stringify(id)}:${JSON.stringify(polygons.flat().map(simplifyAndPack))}`,
  );
  return `{\n${lines.join(',\n')}\n}\n`;
}

export function mapFile(features: { properties: object; coordinates: number[][][][] }[]): string {
  const lines = features.map(({ properties, coordinates }) =>
    JSON.stringify({ type: 'Feature', properties, geometry: { type: 'MultiPolygon', coordinates } }),
  );
  return `{"type":"FeatureCollection","features":[\n${lines.join(',\n')}\n]}\n`;
}

// Reads the areas out of a GeoJSON file.
import { TocsinError } from '../../errors.ts';
import { isObject, type JsonObject } from '../../records/json.ts';
import { clockOf } from '../clock.ts';
import type { Position } from './boundary-files.ts';

export interface AreaFeature {
  /** Its place in the file, from 1. */
  number: number;
  properties: JsonObject;
  polygons: Position[][][];
}

/** What is wrong with a boundary file, as the rest of a sentence that names the file. */
export class BoundaryError extends TocsinError {}

export const CONVERT =
  'Convert it with "ogr2ogr -t_srs EPSG:4326 areas.geojson FILE", or export it as GeoJSON in WGS 84';
/** How far, in hours, a place's clocks may be from its solar time. Western China's are three hours off. */
const HOURS_OFF = { usual: 2.5, most: 3.5 };

export function readFeatures(text: string, report: (line: string) => void): AreaFeature[] {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new BoundaryError(`it is not GeoJSON, or is cut short. ${CONVERT}.`);
  }
  const features = isObject(json) && (json.type === 'Feature' ? [json] : json.features);
  if (!Array.isArray(features) || !features.every(isObject) || features.some((each) => 'attributes' in each))
    throw new BoundaryError(`it is not a GeoJSON FeatureCollection. ${CONVERT}.`);
  const all = features.map(({ properties, geometry }, index) => ({
    number: index + 1,
    properties: isObject(properties) ? properties : {},
    polygons: polygonsOf(geometry, index + 1),
  }));
  const [areas, others] = [
    all.filter(({ polygons }) => polygons.length > 0),
    all.filter(({ polygons }) => polygons.length === 0),
  ];
  if (areas.length === 0)
    throw new BoundaryError('it has no polygons. Use a file of outlines, and not of points or lines.');
  if (others.length > 0) report(`Left out, since they have no outline: features ${numbersOf(others)}.`);
  const stray = areas
    .flatMap(({ polygons }) => polygons.flat(2))
    .find(([x, y]) => Math.abs(x) > 180 || Math.abs(y) > 90);
  if (stray) {
    const isSwapped = Math.abs(stray[0]) <= 90 && Math.abs(stray[1]) <= 180;
    throw isSwapped
      ? swapped()
      : new BoundaryError(`it is not in longitude and latitude: it has the point ${stray.join(', ')}. ${CONVERT}.`);
  }
  return areas;
}

export function numbersOf(features: AreaFeature[]): string {
  const more = features.length > 10 ? ` and ${features.length - 10} more` : '';
  return (
    features
      .slice(0, 10)
      .map(({ number }) => number)
      .join(', ') + more
  );
}

function swapped(): BoundaryError {
  return new BoundaryError('its points seem to have the latitude first. GeoJSON needs the longitude first: swap them.');
}

function polygonsOf(geometry: unknown, number: number): Position[][][] {
  if (!isObject(geometry)) return [];
  const { type, coordinates, geometries } = geometry;
  if (type === 'GeometryCollection' && Array.isArray(geometries))
    return geometries.flatMap((each) => polygonsOf(each, number));
  if (type !== 'Polygon' && type !== 'MultiPolygon') return [];
  const list = (value: unknown): unknown[] => {
    if (Array.isArray(value)) return value;
    throw new BoundaryError(`the outline of feature ${number} is malformed. Export the file again.`);
  };
  const position = (point: unknown): Position => {
    const [x, y] = list(point);
    if (typeof x === 'number' && typeof y === 'number') return [x, y];
    throw new BoundaryError(
      `the outline of feature ${number} has a point that is not two numbers. Export the file again.`,
    );
  };
  const closed = (ring: Position[]): Position[] =>
    String(ring[0]) === String(ring.at(-1)) ? ring : [...ring, ...ring.slice(0, 1)];
  return (type === 'Polygon' ? [coordinates] : list(coordinates))
    .map((rings) =>
      list(rings)
        .map((ring) => closed(list(ring).map(position)))
        .filter((ring) => ring.length > 3),
    )
    .filter((rings) => rings.length > 0);
}

/** Clocks follow the sun, so the time zone shows whether a point can be where the file says. */
export function checkAgainstClock([x, y]: Position, timeZone: string, report: (line: string) => void): void {
  const offsets = [Date.UTC(2025, 0, 15), Date.UTC(2025, 6, 15)].map((time) => clockOf(timeZone).wallTime(time) - time);
  const hoursOff = (longitude: number): number =>
    Math.abs(((longitude / 15 - Math.min(...offsets) / 3_600_000 + 36) % 24) - 12);
  if (hoursOff(x) > HOURS_OFF.usual && hoursOff(y) < HOURS_OFF.usual - 1 && Math.abs(x) <= 90) throw swapped();
  if (hoursOff(x) > HOURS_OFF.most)
    report(
      `The areas lie at longitude ${x.toFixed(1)}, far from the time zone ${timeZone}. Check the time zone and the file.`,
    );
}

import polyline from '@googlemaps/polyline-codec';
import Flatbush from 'flatbush';

/** Alternating longitudes and latitudes. */
export type Ring = ArrayLike<number>;

export interface Shape {
  id: string;
  /** Both outlines and holes: a point is inside when an odd number of rings surround it. */
  rings: Ring[];
}

/** The shapes of one boundary file, by id. Each ring is an encoded polyline. */
export type PackedShapes = Record<string, string[]>;

/** Seven decimals of a degree are about a centimetre. */
const DECIMALS = 7;

export function packRing(points: [longitude: number, latitude: number][]): string {
  return polyline.encode(
    points.map(([longitude, latitude]) => [latitude, longitude]),
    DECIMALS,
  );
}

function unpackRing(packed: string): Ring {
  const points = polyline.decode(packed, DECIMALS);
  const ring = new Float64Array(points.length * 2);
  points.forEach((point, index) => {
    ring[index * 2] = point[1];
    ring[index * 2 + 1] = point[0];
  });
  return ring;
}

export function unpackShapes(packed: PackedShapes): Shape[] {
  return Object.entries(packed).map(([id, rings]) => ({ id, rings: rings.map(unpackRing) }));
}

export function boundsOf(rings: readonly Ring[]): [west: number, south: number, east: number, north: number] {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of rings) {
    for (let i = 0; i < ring.length; i += 2) {
      west = Math.min(west, ring[i] as number);
      east = Math.max(east, ring[i] as number);
      south = Math.min(south, ring[i + 1] as number);
      north = Math.max(north, ring[i + 1] as number);
    }
  }
  return [west, south, east, north];
}

function surrounds(ring: Ring, x: number, y: number): boolean {
  let inside = false;
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    const y1 = ring[i + 1] as number;
    const y2 = ring[j + 1] as number;
    if (y1 > y === y2 > y) continue;
    const x1 = ring[i] as number;
    const x2 = ring[j] as number;
    if (x < x1 + ((x2 - x1) * (y - y1)) / (y2 - y1)) inside = !inside;
  }
  return inside;
}

/** Finds the shape that contains a point. */
export class ShapeIndex {
  readonly #shapes: readonly Shape[];
  readonly #boxes: Flatbush;

  constructor(shapes: readonly Shape[]) {
    this.#shapes = shapes;
    this.#boxes = new Flatbush(shapes.length);
    for (const shape of shapes) this.#boxes.add(...boundsOf(shape.rings));
    this.#boxes.finish();
  }

  idAt(latitude: number, longitude: number): string | undefined {
    for (const index of this.#boxes.search(longitude, latitude, longitude, latitude)) {
      const { id, rings } = this.#shapes[index] as Shape;
      if (rings.filter((ring) => surrounds(ring, longitude, latitude)).length % 2 === 1) return id;
    }
    return undefined;
  }
}

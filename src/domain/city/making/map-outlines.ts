import { merge } from 'topojson-client';
import { topology } from 'topojson-server';
import { presimplify, simplify } from 'topojson-simplify';
import type { GeometryCollection, MultiPolygon, Topology } from 'topojson-specification';

type Ring = number[][];

/** In square degrees: corners that cut off less than about 1,500 m² are dropped, as are islets under 20,000 m². */
const SMALLEST_CORNER = 1.6e-7;
const SMALLEST_RING = 2e-6;
const GRID = 1e6;

/** Positive if the ring runs clockwise. */
function areaOf(ring: Ring): number {
  return ring.slice(1).reduce((sum, [x = 0, y = 0], index) => {
    const [lastX = 0, lastY = 0] = ring[index] ?? [];
    return sum + ((x - lastX) * (y + lastY)) / 2;
  }, 0);
}

/** Fixes the winding order: d3-geo treats an anticlockwise exterior ring as covering the rest of the globe. */
function withWinding(ring: Ring, index: number): Ring {
  const rounded = ring.map((point) => point.map((degrees) => Number(degrees.toFixed(5))));
  return areaOf(rounded) > 0 === (index === 0) ? rounded : rounded.reverse();
}

/**
 * Returns a function that merges areas into one outline. Shared borders are simplified once, so that no gaps appear.
 */
export function outliner(areas: { id: string; polygons: Ring[][] }[]): (ids: string[]) => Ring[][] {
  const features = areas.map(({ id, polygons }) => ({
    type: 'Feature',
    id,
    geometry: { type: 'MultiPolygon', coordinates: polygons },
  }));
  const collection = { type: 'FeatureCollection' as const, features };
  const whole = topology({ areas: collection }, GRID);
  const simple = simplify(presimplify(whole as Topology<{ areas: GeometryCollection }>), SMALLEST_CORNER);
  const all = simple.objects.areas.geometries as MultiPolygon[];
  return (ids) => {
    const own = all.filter(({ id }) => ids.includes(String(id)));
    const polygons = merge(simple, own)
      .coordinates.map((rings) => rings.filter((ring) => Math.abs(areaOf(ring)) >= SMALLEST_RING).map(withWinding))
      .filter((rings) => rings.length > 0);
    // An area that is smaller than an islet must still be on the map.
    const exact = areas.filter(({ id }) => ids.includes(id)).flatMap((area) => area.polygons);
    return polygons.length > 0 ? polygons : exact.map((rings) => rings.map(withWinding));
  };
}

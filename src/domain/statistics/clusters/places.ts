/** At the equator, which gives the radii that SaTScan reports. */
const KM_PER_DEGREE = 111.319;
// A replication visits every place in every centre's widest circle, so these two limits bound its cost.
const MAX_PLACES = 4000;
const MAX_NEIGHBOURS = 200_000;
const FINEST_CELL_KM = 0.1;

export interface Point {
  latitude: number;
  longitude: number;
}

export interface Place extends Point {
  /** Indexes of the points at this place. */
  members: number[];
}

/** The concentric circles around one place. Each circle contains the nearest neighbours up to some rank. */
export interface Circles {
  /** Indexes of places, nearest first. */
  neighbours: Int32Array;
  /**
   * The number of points in the circle that ends at each neighbour; 0 if the next is equally near, so none ends there.
   */
  totals: Int32Array;
}

/** Uses a flat-earth approximation, which is accurate enough within a city. */
export function distanceKm(from: Point, to: Point): number {
  const north = to.latitude - from.latitude;
  const east = (to.longitude - from.longitude) * Math.cos((from.latitude * Math.PI) / 180);
  return KM_PER_DEGREE * Math.sqrt(north * north + east * east);
}

/**
 * Merges the points in each grid cell into one place at their mean. With a cell size of 0, merges only equal points.
 */
function placesOf(points: Point[], centres: Point[], cellKm: number): Place[] {
  const cell = cellKm / KM_PER_DEGREE;
  const places = new Map<string, Place>();
  [...points, ...centres].forEach(({ latitude, longitude }, index) => {
    let key = `${latitude} ${longitude}`;
    if (cell) {
      const row = Math.round(latitude / cell);
      key = `${row} ${Math.round((longitude * Math.cos((row * cell * Math.PI) / 180)) / cell)}`;
    }
    const place = places.get(key) ?? { latitude, longitude, members: [] };
    places.set(key, place);
    if (index >= points.length) return;
    place.members.push(index);
    place.latitude += (latitude - place.latitude) / place.members.length;
    place.longitude += (longitude - place.longitude) / place.members.length;
  });
  return [...places.values()];
}

function circlesAround(centre: Place, places: Place[], maxRadiusKm: number): Circles {
  const near: { index: number; km: number; size: number }[] = [];
  places.forEach((place, index) => {
    if (Math.abs(place.latitude - centre.latitude) * KM_PER_DEGREE > maxRadiusKm) return;
    const km = distanceKm(centre, place);
    // Rounded to the millimetre, so that floating-point errors don't separate equidistant places.
    if (km <= maxRadiusKm) near.push({ index, km: Math.round(km * 1e6) / 1e6, size: place.members.length });
  });
  near.sort((a, b) => a.km - b.km);
  let total = 0;
  const totals = near.map(({ km, size }, rank) => {
    total += size;
    return near[rank + 1]?.km === km ? 0 : total;
  });
  return { neighbours: Int32Array.from(near.map(({ index }) => index)), totals: Int32Array.from(totals) };
}

/**
 * Builds the places and their circles on the finest grid within the cost limits. It ignores days, so p-values stay
 * valid.
 */
export async function buildCircles(
  points: Point[],
  centres: Point[],
  maxRadiusKm: number,
  pause: () => Promise<void>,
): Promise<{ places: Place[]; circles: Circles[] }> {
  for (let cellKm = 0; ; cellKm = cellKm * 1.25 || FINEST_CELL_KM) {
    await pause();
    const places = placesOf(points, centres, cellKm);
    if (places.length > MAX_PLACES) continue;
    const circles: Circles[] = [];
    let neighbours = 0;
    for (const centre of places) {
      const around = circlesAround(centre, places, maxRadiusKm);
      neighbours += around.neighbours.length;
      if (neighbours > MAX_NEIGHBOURS) break;
      circles.push(around);
      await pause();
    }
    if (circles.length === places.length) return { places, circles };
  }
}

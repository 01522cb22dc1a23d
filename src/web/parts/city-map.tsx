import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { useFetched } from '../api.ts';
import type { Alert, Boundaries } from '../types.ts';
import { Loaded } from './panel.tsx';

type Feature = Boundaries['features'][number];
export type Area = Feature['properties'];

/** The map's unit is the kilometre. At city scale, a flat projection is accurate to within a pixel. */
const KM_PER_DEGREE = 111.2;

interface Shape extends Area {
  path: string;
  points: [number, number][];
}

function project(features: Feature[]): { shapes: Shape[]; place(position: number[]): [number, number] } {
  const [west = 0, north = 0] = features[0]?.geometry.coordinates[0]?.[0]?.[0] ?? [];
  const place = ([longitude = 0, latitude = 0]: number[]): [number, number] => [
    (longitude - west) * KM_PER_DEGREE * Math.cos((north * Math.PI) / 180),
    (north - latitude) * KM_PER_DEGREE,
  ];
  const shapes = features.map(({ properties, geometry }) => {
    const rings = geometry.coordinates.flat().map((ring) => ring.map(place));
    const path = rings.map((ring) => `M${ring.map(([x, y]) => `${x.toFixed(3)},${y.toFixed(3)}`).join('L')}Z`).join('');
    return { ...properties, path, points: rings.flat() };
  });
  return { shapes, place };
}

function bounds(shapes: Shape[]): [number, number, number, number] {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of shapes.flatMap((shape) => shape.points)) {
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  }
  return [left - 1, top - 1, right - left + 2, bottom - top + 2];
}

interface CityMapProps {
  label: string;
  level: Area['level'];
  /** The borough to zoom to. */
  borough?: string | null;
  /** Returns an area's shade, from 0 to 5, and its tooltip. */
  styleArea(area: Area): { shade: number; title: string };
  alerts: Alert[];
}

function Drawing({ features, label, level, borough, styleArea, alerts }: CityMapProps & Boundaries): JSX.Element {
  const { shapes, place } = useMemo(() => project(features), [features]);
  const box = useMemo(() => {
    const own = shapes.filter((shape) => shape.borough === borough);
    return bounds(own.length > 0 ? own : shapes);
  }, [shapes, borough]);
  const smallest = Math.max(box[2], box[3]) / 36;
  const at = (wanted: Area['level']): Shape[] => shapes.filter((shape) => shape.level === wanted);
  return (
    <svg class="map" viewBox={box.join(' ')} role="img" aria-label={label}>
      {at('borough').map((shape) => (
        <path key={shape.name} d={shape.path} class="shade-0" />
      ))}
      {at(level).map((shape) => {
        const { shade, title } = styleArea(shape);
        return (
          <path key={`${shape.borough}/${shape.name}`} d={shape.path} class={`area shade-${shade}`}>
            <title>{title}</title>
          </path>
        );
      })}
      {at('borough').map((shape) => (
        <path key={shape.name} d={shape.path} class="outline" />
      ))}
      {alerts.map(({ id, title, cluster }) => {
        if (!cluster) return null;
        const [cx, cy] = place([cluster.longitude, cluster.latitude]);
        // A cluster at a single location has a radius of zero, but must still be visible.
        return (
          <circle key={id} class="cluster" cx={cx} cy={cy} r={Math.max(cluster.radius_km, smallest)}>
            <title>{title}</title>
          </circle>
        );
      })}
    </svg>
  );
}

export function CityMap(props: CityMapProps): JSX.Element {
  const fetched = useFetched<Boundaries>('/api/boundaries', 'once');
  return <Loaded fetched={fetched}>{(boundaries) => <Drawing {...props} {...boundaries} />}</Loaded>;
}

import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { useFetched } from '../../api.ts';
import type { Alert, Boundaries } from '../../types.ts';
import { Loaded } from '../panel.tsx';
import { MapLabels } from './map-labels.tsx';
import type { ZipBoundaries } from './map-types.ts';
import { useWidth } from './use-width.ts';

type Feature = (Boundaries | ZipBoundaries)['features'][number];
export type Area = Pick<Feature['properties'], 'level' | 'name' | 'borough'>;
type Box = [number, number, number, number];

export interface AreaStyle {
  /** From 0 to 5, or `none` for an area without data. */
  shade: number | 'none';
  /** The tooltip. */
  title: string;
}

/** The map's unit is the kilometre. At city scale, a flat projection is accurate to within a pixel. */
const KM_PER_DEGREE = 111.2;
/** The view around a focus reaches this far beyond its circle, so that the place can be recognised. */
const SURROUNDINGS_KM = 2.5;
/** The `max-height` of `.map`, in pixels. */
const MAX_HEIGHT = 440;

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

function bounds(shapes: Shape[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of shapes.flatMap((shape) => shape.points)) {
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  }
  return [left - 1, top - 1, right - left + 2, bottom - top + 2];
}

function around([x, y]: [number, number], radius: number): Box {
  const reach = 1.2 * radius + SURROUNDINGS_KM;
  return [x - 1.25 * reach, y - reach, 2.5 * reach, 2 * reach];
}

interface CityMapProps {
  label: string;
  level: Area['level'];
  /** The borough to zoom to. */
  borough?: string | null;
  /** A circle to zoom to instead. The neighbourhoods around it are named. */
  focus?: { latitude: number; longitude: number; radius_km: number } | null;
  styleArea(area: Area): AreaStyle;
  /** Those that have a cluster are drawn as rings. */
  alerts: (Pick<Alert, 'id' | 'title'> & { cluster: CityMapProps['focus'] })[];
}

function Drawing(props: CityMapProps & { features: Feature[] }): JSX.Element {
  const { features, label, level, borough, focus, styleArea, alerts } = props;
  const [svg, width] = useWidth();
  const { shapes, place } = useMemo(() => project(features), [features]);
  const whole = useMemo(() => {
    const own = shapes.filter((shape) => shape.borough === borough);
    return bounds(own.length > 0 ? own : shapes);
  }, [shapes, borough]);
  const box = focus ? around(place([focus.longitude, focus.latitude]), focus.radius_km) : whole;
  const smallest = Math.max(box[2], box[3]) / 36;
  const at = (wanted: Area['level']): Shape[] => shapes.filter((shape) => shape.level === wanted);
  return (
    <svg ref={svg} class="map" viewBox={box.join(' ')} role="img" aria-label={label}>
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
      {focus && width > 0 && (
        <MapLabels areas={at('neighborhood')} box={box} scale={Math.max(box[2] / width, box[3] / MAX_HEIGHT)} />
      )}
    </svg>
  );
}

function ZipDrawing({ features, ...props }: CityMapProps & { features: Feature[] }): JSX.Element {
  const fetched = useFetched<ZipBoundaries>('/api/boundaries/zips', 'once');
  const all = useMemo(() => [...features, ...(fetched.data?.features ?? [])], [features, fetched.data]);
  return <Loaded fetched={fetched}>{() => <Drawing {...props} features={all} />}</Loaded>;
}

export function CityMap(props: CityMapProps): JSX.Element {
  const fetched = useFetched<Boundaries>('/api/boundaries', 'once');
  const Layers = props.level === 'zip' ? ZipDrawing : Drawing;
  return <Loaded fetched={fetched}>{({ features }) => <Layers {...props} features={features} />}</Loaded>;
}

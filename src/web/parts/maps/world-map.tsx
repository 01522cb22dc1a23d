import type { JSX } from 'preact';
import world from '../../../../data/world/map.json' with { type: 'json' };
import { useWidth } from './use-width.ts';
import { spread } from './world-marks.ts';

interface WorldPlace {
  /** An ISO two-letter code. */
  country: string;
  /** A US state's postal code. */
  region: string | null;
  title: string;
  href: string;
  /** From 0 to 1. */
  weight: number;
}

const POINTS: Record<string, number[]> = world.points;
const MARGIN = 30;
const BOX = [-MARGIN, -MARGIN, world.width + 2 * MARGIN, world.height + 2 * MARGIN];
/** In pixels. A narrower map than `FULL_WIDTH` has smaller marks, or they would hide the countries. */
const RADIUS = { least: 5, most: 11 };
const FULL_WIDTH = 900;

/** A linked mark for each place, larger with its weight. A place with an unknown country is left out. */
export function WorldMap({ places }: { places: WorldPlace[] }): JSX.Element {
  const [svg, width] = useWidth();
  const pixel = (world.width / (width || FULL_WIDTH)) * Math.sqrt(Math.min(1, (width || FULL_WIDTH) / FULL_WIDTH));
  const marks = places
    .toSorted((one, other) => other.weight - one.weight)
    .flatMap(({ country, region, title, href, weight }) => {
      const [x, y] = POINTS[`${country}-${region}`] ?? POINTS[country] ?? [];
      const share = weight > 0 ? Math.min(1, weight) : 0;
      const radius = pixel * (RADIUS.least + (RADIUS.most - RADIUS.least) * share);
      return x === undefined || y === undefined ? [] : [{ x, y, radius, title, href }];
    });
  const placed = spread(marks);
  return (
    <svg ref={svg} class="world-map" viewBox={BOX.join(' ')} aria-label="World map">
      <path class="land" d={world.land} />
      <path class="borders" d={world.borders} />
      <path class="borders states" d={world.states} />
      <path class="leaders" d={placed.map(({ x, y, at }) => `M${x} ${y}L${at.x} ${at.y}`).join('')} />
      {placed.map(({ title, href, at }) => (
        <a key={`${href} ${title}`} href={href} aria-label={title}>
          <title>{title}</title>
          <circle cx={at.x} cy={at.y} r={at.radius} />
        </a>
      ))}
    </svg>
  );
}

import type { JSX } from 'preact';

type Point = [number, number];

const MAX_LABELS = 12;
/** In pixels, with some space around the text. */
const LETTER_WIDTH = 6.6;
const LINE_HEIGHT = 20;

interface MapLabelsProps {
  areas: { name: string; points: Point[] }[];
  /** The part of the map that is in view: left, top, width and height. */
  box: [number, number, number, number];
  /** The map's units in one pixel. */
  scale: number;
}

function middle(values: number[]): number {
  return (Math.min(...values) + Math.max(...values)) / 2;
}

/** Names the areas nearest to the middle of the view, leaving out a name that would be cut off or cover another. */
export function MapLabels({ areas, box: [left, top, width, height], scale }: MapLabelsProps): JSX.Element {
  const [centreX, centreY] = [left + width / 2, top + height / 2];
  const candidates = areas
    .map(({ name, points }) => ({
      name,
      x: (middle(points.map(([x]) => x)) - centreX) / scale,
      y: (middle(points.map(([, y]) => y)) - centreY) / scale,
      reach: (name.length * LETTER_WIDTH) / 2,
    }))
    .filter(
      ({ x, y, reach }) => Math.abs(x) + reach < width / scale / 2 && Math.abs(y) + LINE_HEIGHT < height / scale / 2,
    )
    .sort((one, other) => Math.hypot(one.x, one.y) - Math.hypot(other.x, other.y));
  const labels: typeof candidates = [];
  for (const label of candidates) {
    const isCovering = labels.some(
      ({ x, y, reach }) => Math.abs(x - label.x) < reach + label.reach && Math.abs(y - label.y) < LINE_HEIGHT,
    );
    if (!isCovering && labels.length < MAX_LABELS) labels.push(label);
  }
  return (
    <g class="labels" transform={`translate(${centreX} ${centreY}) scale(${scale})`}>
      {labels.map(({ name, x, y }) => (
        <text key={name} x={x} y={y}>
          {name}
        </text>
      ))}
    </g>
  );
}

import type { JSX } from 'preact';
import type { Alert } from '../../types.ts';

const SHADES = [1, 2, 3, 4, 5];

/** The shade for a share of the highest value. Only zero has shade 0. */
export function shadeOf(share: number): number {
  return share > 0 ? Math.ceil(SHADES.length * share) : 0;
}

interface MapLegendProps {
  /** What the darkest shade stands for. Without it, there is no scale. */
  highest?: string;
  /** Whether some areas have no value. */
  gaps?: boolean;
  alerts: Alert[];
}

export function MapLegend({ highest, gaps, alerts }: MapLegendProps): JSX.Element {
  return (
    <ul class="legend">
      {highest && (
        <li class="ramp">
          0
          {[0, ...SHADES].map((shade) => (
            <span key={shade} class={`key shade-${shade}`} />
          ))}
          {highest}
        </li>
      )}
      {gaps && (
        <li>
          <span class="key shade-none" /> No data
        </li>
      )}
      {alerts.some((alert) => alert.cluster) && (
        <li>
          <span class="key ring" /> Cluster
        </li>
      )}
    </ul>
  );
}

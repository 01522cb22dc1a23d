import { type PlotOptions, plot } from '@observablehq/plot';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';

interface ChartProps {
  label: string;
  height: number;
  /** The chart is redrawn only when this changes, so that polling doesn't close an open tooltip. */
  data: unknown;
  options(width: number): PlotOptions;
}

export function Chart({ label, height, data, options }: ChartProps): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry?.contentRect.width ?? 0)));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    if (!width) return;
    const chart = plot({ width, height, marginLeft: 40, marginRight: 14, marginTop: 14, ...options(width) });
    // The content security policy forbids Plot's own style element. Its rules are in charts.css.
    chart.querySelector('style')?.remove();
    // Plot labels its groups in a way that ARIA forbids. The frame has the label, and the CSV has the numbers.
    chart.setAttribute('aria-hidden', 'true');
    frame.current?.replaceChildren(chart);
  }, [width, height, data]);
  return <div class="chart" role="img" aria-label={label} ref={frame} style={{ height: `${height}px` }} />;
}

export function Legend({ keys }: { keys: Record<string, string | false> }): JSX.Element {
  return (
    <ul class="legend">
      {Object.entries(keys).map(
        ([key, label]) =>
          label && (
            <li key={key}>
              <span class={`key ${key}`} />
              {label}
            </li>
          ),
      )}
    </ul>
  );
}

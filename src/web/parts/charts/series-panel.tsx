import * as Plot from '@observablehq/plot';
import type { ComponentChildren, JSX } from 'preact';
import { describeCourse } from '../../../domain/statistics/course.ts';
import { capitalize, DAY_MS, formatDays, formatNumber } from '../../format.ts';
import type { Point, Series } from '../../types.ts';
import { Empty, Panel } from '../panel.tsx';
import { Chart, Legend } from './chart.tsx';

const isMissing = (point: Point): boolean => point.count === null && point.forecast === null;

function describe(point: Point): string {
  const { count, expected, threshold, forecast, lower, upper } = point;
  const lines = [formatDays(point.day)];
  if (isMissing(point)) lines.push('Not collected');
  if (count !== null) {
    lines.push(
      `Count ${formatNumber(count)}`,
      expected === null ? 'Too little history' : `Expected ${formatNumber(expected)}`,
    );
  }
  if (threshold !== null) lines.push(`Threshold ${formatNumber(threshold)}`);
  if (forecast !== null)
    lines.push(`Forecast ${formatNumber(forecast)} (${formatNumber(lower ?? 0)} to ${formatNumber(upper ?? 0)})`);
  if (describeCourse(point)) lines.push(capitalize(describeCourse(point)));
  if (point.alert) lines.push('Alert');
  if (point.breakout) lines.push('Breakout: outside the forecast interval');
  return lines.join('\n');
}

function layers({ points, step }: Series): Record<'counted' | 'ahead' | 'missing', Point[]> {
  const last = points.findLastIndex((point) => point.count !== null);
  const ahead = points.slice(last + 1).filter((point) => point.forecast !== null);
  return {
    counted: points.filter((point) => point.count !== null),
    ahead,
    // A day between two samples is not missing.
    missing: points.filter((point) => step !== 'irregular' && point.count === null && !ahead.includes(point)),
  };
}

function plotOptions(series: Series, width: number, span?: [string, string]): Plot.PlotOptions {
  const { step, step_days } = series;
  const { counted, ahead, missing } = layers(series);
  const points = step === 'irregular' ? [...counted, ...ahead] : series.points;
  // A sample's bar is as wide as the usual gap between samples.
  const steps = step === 'irregular' ? (series.points.length - ahead.length) / counted.length : 1;
  const at = (day: string, share = 0): Date => new Date(Date.parse(day) + share * steps * step_days * DAY_MS);
  const x = (point: Point): Date => at(point.day);
  const across = (half: number): Plot.RectOptions => ({
    x1: (point: Point) => at(point.day, -half),
    x2: (point: Point) => at(point.day, half),
  });
  const highest = Math.max(
    counted.every((point) => Number.isInteger(point.count)) ? 4 : 0,
    ...points.map((point) => Math.max(point.count ?? 0, point.threshold ?? 0)),
    ...ahead.map((point) => point.upper ?? 0),
  );
  const alerting = counted.filter((point) => point.alert);
  const growing = counted.filter((point) => point.trend === 'growing');
  const breakouts = counted.filter((point) => point.breakout);
  const length = series.points.length * step_days;
  return {
    x: {
      type: 'utc',
      ticks: Math.min(width / 120, points.length / 2),
      tickFormat: length > 300 ? '%b %Y' : '%b %-d',
      label: null,
    },
    y: {
      domain: [0, highest * 1.08],
      ticks: 4,
      tickFormat: highest < 10 ? '~f' : '~s',
      tickSize: 0,
      grid: true,
      label: null,
    },
    marks: [
      span &&
        Plot.rectX([span], { x1: () => at(span[0], -0.5), x2: () => at(span[1], 0.5), fill: 'var(--alarm-wash)' }),
      Plot.rectY(points, { ...across(0.5), y: 'threshold', fill: 'var(--band)', shapeRendering: 'crispEdges' }),
      Plot.rectY(counted, {
        ...across(points.length * 3 > width ? 0.5 : 0.36),
        y: 'count',
        fill: (point: Point) => (point.alert ? 'var(--alarm-fill)' : 'var(--count)'),
      }),
      Plot.lineY(points, { x, y: 'expected', stroke: 'var(--ink)', strokeWidth: 1.2, curve: 'step' }),
      Plot.areaY(ahead, { x, y1: 'lower', y2: 'upper', fill: 'var(--forecast)', fillOpacity: 0.18, clip: true }),
      Plot.lineY(ahead, { x, y: 'forecast', stroke: 'var(--forecast)', strokeDasharray: '4 3', clip: true }),
      Plot.dot(alerting, { x, y: 'count', symbol: 'triangle', r: 3, dy: -7, fill: 'var(--alarm-fill)' }),
      Plot.dot(breakouts, { x, y: 'count', r: 3, fill: 'var(--panel)', stroke: 'var(--forecast)' }),
      Plot.rectY(growing, {
        ...across(0.5),
        y1: highest * 1.06,
        y2: highest * 1.08,
        fill: 'var(--growing)',
        shapeRendering: 'crispEdges',
      }),
      Plot.ruleY([0], { stroke: 'var(--edge)' }),
      Plot.dot(missing, { x, y: 0, symbol: 'times', r: 2.5, dy: -5, stroke: 'var(--quiet)', strokeWidth: 1 }),
      Plot.tip(points, Plot.pointerX({ x, y: (point: Point) => point.count ?? point.forecast ?? 0, title: describe })),
    ],
  };
}

interface SeriesPanelProps {
  series: Series;
  title: string;
  height: number;
  /** The first and last day to shade. */
  span?: [string, string];
  controls?: ComponentChildren;
  /** A sentence under the chart. */
  caption?: string;
}

export function SeriesPanel({ series, title, height, span, controls, caption }: SeriesPanelProps): JSX.Element {
  const { counted, ahead, missing } = layers(series);
  const latest = counted.at(-1);
  const judged = counted.some((point) => point.expected !== null);
  const rows = latest && series.points.map(({ quantiles: _, ...point }) => ({ series: series.id, ...point }));
  return (
    <Panel
      title={title}
      note={`per ${series.step === 'irregular' ? 'sample' : series.step}`}
      controls={controls}
      csv={rows}
    >
      {latest ? (
        <>
          {describeCourse(latest) && (
            <p class="course">
              {capitalize(describeCourse(latest))}, as of {formatDays(latest.day)}.
            </p>
          )}
          <Chart
            label={`${series.label}. Latest: ${describe(latest).replaceAll('\n', '. ')}`}
            height={height}
            data={series}
            options={(width) => plotOptions(series, width, span)}
          />
          <Legend
            keys={{
              count: series.is_rate ? 'Value' : 'Count',
              expected: judged && 'Expected',
              band: counted.some((point) => point.threshold !== null) && 'Expected band',
              alerting: counted.some((point) => point.alert) && 'Alert',
              growing: counted.some((point) => point.trend === 'growing') && 'Growing',
              breakout: counted.some((point) => point.breakout) && 'Breakout (outside the forecast interval)',
              forecast: ahead.length > 0 && 'Forecast',
              missing: missing.length > 0 && 'Not collected',
              unjudged: counted.some((point) => point.expected === null) && 'No band: too little history',
            }}
          />
          {latest.alert && (ahead[0]?.upper ?? Infinity) < (latest.count ?? 0) && (
            <p class="quiet">The forecast is learnt from the past, and does not follow this rise. Don't rely on it.</p>
          )}
          {caption && <p class="quiet">{caption}</p>}
        </>
      ) : (
        <Empty>No data was collected in this period. Choose another period, or “All data”.</Empty>
      )}
    </Panel>
  );
}

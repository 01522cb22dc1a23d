import { QUANTILES, type Quantiles } from '../../domain/statistics/forecast/quantiles.ts';
import { csvLine } from '../../platform/files/csv/write.ts';

const COLUMNS = [
  'reference_date',
  'target',
  'horizon',
  'target_end_date',
  'location',
  'output_type',
  'output_type_id',
  'value',
];

/** The model output file of a hubverse forecast hub. As in the CDC's, the first step to be forecast is horizon 0. */
export function hubverseCsv(
  steps: { date: string; quantiles: Quantiles }[],
  { location, target }: { location: string; target: string },
): string {
  const rows = steps.flatMap(({ date, quantiles }, horizon) =>
    QUANTILES.map((key) => [steps[0]?.date, target, horizon, date, location, 'quantile', Number(key), quantiles[key]]),
  );
  return [COLUMNS, ...rows].map((row) => csvLine(row)).join('');
}

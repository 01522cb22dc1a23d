import { type Command, Option } from 'commander';
import { TocsinError, UsageError } from '../../../domain/errors.ts';
import type { ForecastMethod } from '../../../domain/statistics/forecast/history.ts';
import {
  FORECAST_METHODS,
  observedCounts,
  stepsNeeded,
  usualStepsAhead,
} from '../../../domain/statistics/forecast/history.ts';
import { withInterval } from '../../../domain/statistics/forecast/quantiles.ts';
import type { Step } from '../../../domain/statistics/series.ts';
import { dayAt, daysBetween, STEP_DAYS, seriesOf } from '../../../domain/statistics/series.ts';
import type { TableSeries } from '../../../domain/tables/table.ts';
import { excerpt, plural, table } from '../../format.ts';
import { wholeNumberIn } from '../../options.ts';
import { addTableOptions, tableOptionsOf } from '../../table-options.ts';
import { invocation, write } from '../../terminal.ts';

const MAX_DAYS = 3660;
const NAMES_SHOWN = 10;

interface Options {
  days: number;
  series?: string;
  method: ForecastMethod;
  format?: 'hubverse';
  location?: string;
  target: string;
}

export function forecastCommand(program: Command): void {
  addTableOptions(program.command('forecast'))
    .description('forecast a table of counts, samples or cases; needs no servers')
    .argument('<file>', 'a CSV, xlsx or JSON file, such as date,count or ds,y; - reads standard input')
    .option('--days <count>', "how many days to forecast past the file's last date", wholeNumberIn(1, MAX_DAYS), 28)
    .option('--series <name>', 'the series to forecast, if the file has several')
    .addOption(new Option('--method <name>', 'how to forecast').choices(FORECAST_METHODS).default('ensemble'))
    .addOption(new Option('--format <name>', "write the forecast hubs' CSV").choices(['hubverse']))
    .option('--location <code>', "with --format hubverse: the location column; by default, the series' name")
    .option('--target <name>', 'with --format hubverse: the target column', 'count')
    .action(async (path: string, options: Options, command: Command) => {
      const { json, print, settings } = invocation();
      if (json && options.format) throw new UsageError('Give either --json or --format, not both.');
      const { forecastAhead } = await import('../../../features/forecasts/methods.ts');
      const { readTable } = await import('../../../features/tables/read-table.ts');
      const reading = { ...(await tableOptionsOf(command, settings)), plain: true, signed: true };
      const chosen = oneSeries((await readTable({ path }, reading)).series, options.series);
      const series = seriesOf(chosen.points, chosen.step);
      const aheadSteps =
        command.getOptionValueSource('days') === 'default'
          ? usualStepsAhead(series)
          : stepsIn(options.days, chosen.step);

      const points = await forecastAhead(series, aheadSteps, options.method);
      if (!points) {
        const found = plural(observedCounts(series).length, chosen.step === 'irregular' ? 'day' : chosen.step);
        throw new TocsinError(
          `Too little history to forecast: ${found} with a count. At least ${stepsNeeded(series)} are needed.`,
        );
      }
      const gap = Math.min(aheadSteps, sampleGap(chosen));
      const ahead = points
        .map((quantiles, index) => ({ date: dayAt(series, series.counts.length + index), ...withInterval(quantiles) }))
        .filter((_, index) => (index + 1) % gap === 0);
      if (options.format) {
        const { hubverseCsv } = await import('../../../features/forecasts/hubverse.ts');
        await write(hubverseCsv(ahead, { location: options.location ?? chosen.name, target: options.target }));
      } else if (json) for (const point of ahead) await write(`${JSON.stringify(point)}\n`);
      else {
        const rows = ahead.map(({ date, forecast, lower, upper }) => [date, forecast, lower, upper]);
        await print(ahead, () => table([['date', 'forecast', 'lower', 'upper'], ...rows]));
      }
    });
}

function stepsIn(days: number, step: Step): number {
  const length = STEP_DAYS[step];
  if (length >= STEP_DAYS.month) return Math.max(1, Math.round(days / length));
  if (days < length) throw new UsageError(`The series is ${step}ly. Give --days ${length} or more.`);
  return Math.floor(days / length);
}

/** Irregular samples are forecast about as often as they were taken. */
function sampleGap({ step, points }: TableSeries): number {
  const days = [...points.keys()];
  return step === 'irregular' ? Math.round(daysBetween(days[0] ?? '', days.at(-1) ?? '') / (days.length - 1)) : 1;
}

function oneSeries(all: TableSeries[], wanted: string | undefined): TableSeries {
  const chosen = wanted === undefined && all.length === 1 ? all[0] : all.find(({ name }) => name === wanted);
  if (chosen) return chosen;
  const shown = all.slice(0, NAMES_SHOWN).map(({ name }) => `"${excerpt(name, 120)}"`);
  if (all.length > NAMES_SHOWN) shown.push('…');
  const problem = wanted === undefined ? plural(all.length, 'series', 'series') : `no series "${excerpt(wanted, 60)}"`;
  throw new UsageError(`The file has ${problem}. Choose one with --series: ${shown.join(', ')}.`);
}

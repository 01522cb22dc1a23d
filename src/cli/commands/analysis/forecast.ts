import type { Command } from 'commander';
import { TocsinError, UsageError } from '../../../domain/errors.ts';
import { observedCounts, stepsNeeded } from '../../../domain/statistics/forecast/history.ts';
import { seriesOf } from '../../../domain/statistics/series.ts';
import type { SeriesRow } from '../../../features/tables/series-file.ts';
import { addSeriesOptions, seriesRowsIn } from '../../file-options.ts';
import { excerpt, plural, table } from '../../format.ts';
import { wholeNumberIn } from '../../options.ts';
import { invocation, write } from '../../terminal.ts';

const MAX_DAYS = 3660;
const NAMES_SHOWN = 10;

interface Options {
  days: number;
  series?: string;
}

export function forecastCommand(program: Command): void {
  addSeriesOptions(program.command('forecast'))
    .description('forecast a file of daily or weekly counts with Prophet; needs no servers')
    .argument('<file>', 'a CSV file with the columns date,count or ds,y; - reads standard input')
    .option('--days <count>', "how many days to forecast past the file's last date", wholeNumberIn(1, MAX_DAYS), 28)
    .option('--series <name>', 'the series to forecast, if the file has several')
    .action(async (path: string, options: Options, command: Command) => {
      const { json, print } = await invocation(command);
      const { forecastSeries } = await import('../../../features/forecasts/prophet.ts');
      const rows = rowsOfOneSeries(await seriesRowsIn(path, command), options.series);
      const series = seriesOf(new Map(rows.map(({ date, count }) => [date, count])));
      const aheadSteps = Math.floor(options.days / series.stepDays);
      if (aheadSteps === 0) throw new UsageError('The series is weekly. Give --days 7 or more.');

      const points = await forecastSeries(series, aheadSteps);
      if (!points) {
        const found = plural(observedCounts(series).length, series.stepDays === 1 ? 'day' : 'week');
        throw new TocsinError(
          `Too little history to forecast: ${found} with a count. At least ${stepsNeeded(series)} are needed.`,
        );
      }
      const ahead = points
        .slice(-aheadSteps)
        .map(({ day, forecast, lower, upper }) => ({ date: day, forecast, lower, upper }));
      if (json) for (const point of ahead) await write(`${JSON.stringify(point)}\n`);
      else await print(ahead, () => table([['date', 'forecast', 'lower', 'upper'], ...ahead.map(Object.values)]));
    });
}

function rowsOfOneSeries(rows: SeriesRow[], wanted: string | undefined): SeriesRow[] {
  const names = [...new Set(rows.map(({ series }) => series))];
  if (wanted === undefined && names.length === 1) return rows;
  const chosen = rows.filter(({ series }) => series === wanted);
  if (chosen.length > 0) return chosen;
  const shown = names.slice(0, NAMES_SHOWN).map((name) => `"${excerpt(name, 60)}"`);
  if (names.length > NAMES_SHOWN) shown.push('…');
  const problem =
    wanted === undefined ? plural(names.length, 'series', 'series') : `no series "${excerpt(wanted, 60)}"`;
  throw new UsageError(`The file has ${problem}. Choose one with --series: ${shown.join(', ')}.`);
}

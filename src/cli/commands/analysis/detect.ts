import { type Command, InvalidArgumentError } from 'commander';
import { TocsinError, UsageError } from '../../../domain/errors.ts';
import {
  type DetectOptions,
  detect,
  type Judgement,
  METHODS,
  type Method,
} from '../../../domain/statistics/detection/index.ts';
import { daysBetween, seriesOf } from '../../../domain/statistics/series.ts';
import type { SeriesRow } from '../../../features/tables/series-file.ts';
import { addSeriesOptions, seriesRowsIn } from '../../file-options.ts';
import { excerpt, plural, table } from '../../format.ts';
import { invocation, note, write } from '../../terminal.ts';

interface Options extends DetectOptions {
  since?: string;
}

type JudgedRow = SeriesRow & Judgement;

export function detectCommand(program: Command): void {
  addSeriesOptions(program.command('detect'))
    .description('find unusual rises in a file of daily or weekly counts; needs no servers')
    .argument('<file>', 'a CSV file with the columns series,date,count; - reads standard input')
    .option('--method <name>', `the detection method: ${METHODS.join(', ')}`, methodNamed, 'seasonal')
    .option('--alpha <chance>', 'the nominal false-alarm probability per day; higher is more sensitive', parseAlpha)
    .option('--since <date>', 'report from this day on; earlier rows are still used for the baseline')
    .action(async (path: string, options: Options, command: Command) => {
      const { json, print } = await invocation(command);
      const { dayOf } = await import('../../../features/tables/series-file.ts');
      const since = options.since === undefined ? '' : dayOf(options.since);
      if (since === undefined) throw new UsageError('--since is not a date. Write it as YYYY-MM-DD.');
      const rows = judgeRows(await seriesRowsIn(path, command), options).filter(({ date }) => date >= since);
      if (rows.length === 0) note(`No row is dated ${since} or later.`);
      else if (json) for (const row of rows) await write(`${JSON.stringify(row)}\n`);
      else await print(rows, () => report(rows));
    });
}

function methodNamed(name: string): Method {
  const normalize = (text: string): string => text.toLowerCase().replace(/^ears|[\s_-]/g, '');
  const method =
    normalize(name) === 'default' ? 'seasonal' : METHODS.find((known) => normalize(known) === normalize(name));
  if (!method) throw new InvalidArgumentError(`Choose one of ${METHODS.join(', ')}.`);
  return method;
}

function parseAlpha(text: string): number {
  const alpha = Number(text);
  if (!(alpha >= 1e-9 && alpha <= 0.5)) throw new InvalidArgumentError('Give a number from 1e-9 to 0.5, such as 0.01.');
  return alpha;
}

/** Returns the series in order of first appearance, with each series' rows sorted by date. */
function judgeRows(rows: SeriesRow[], options: DetectOptions): JudgedRow[] {
  const groups = new Map<string, Map<string, number | null>>();
  for (const { series, date, count } of rows) {
    if (count !== null && count < 0) {
      throw new TocsinError(`"${excerpt(series, 40)}" has a negative count on ${date}. Correct it, or leave it blank.`);
    }
    groups.set(series, (groups.get(series) ?? new Map()).set(date, count));
  }
  return [...groups].flatMap(([name, days]) => {
    const series = seriesOf(days);
    const judgements = detect(series, options);
    return [...days.keys()].sort().flatMap((date) => {
      const judgement = judgements[Math.round(daysBetween(series.start, date) / series.stepDays)];
      return judgement ? [{ series: name, date, ...judgement }] : [];
    });
  });
}

function report(rows: JudgedRow[]): string {
  const rounded = (value: number | null): number => Number(value?.toFixed(2));
  const alerts = rows
    .filter(({ alert }) => alert)
    .map((row) => [excerpt(row.series, 60), row.date, ...[row.count, row.expected, row.threshold].map(rounded)]);
  const countWithStatus = (status: Judgement['status']): number => rows.filter((row) => row.status === status).length;
  const summary =
    `${plural(alerts.length, 'alert')} in ${plural(countWithStatus('judged'), 'evaluated row')}. ` +
    `Not evaluated: ${countWithStatus('too_little_history')} with too little history, ${countWithStatus('missing')} with no count.`;
  if (alerts.length === 0) return summary;
  return `${table([['series', 'date', 'count', 'expected', 'threshold'], ...alerts])}\n${summary}`;
}

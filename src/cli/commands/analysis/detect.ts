import { type Command, InvalidArgumentError } from 'commander';
import { cityDay } from '../../../domain/records/time.ts';
import { describeCourse } from '../../../domain/statistics/course.ts';
import {
  type DetectOptions,
  detect,
  type Judgement,
  METHODS,
  type Method,
} from '../../../domain/statistics/detection/index.ts';
import { indexAt, isUnfinished, seriesOf } from '../../../domain/statistics/series.ts';
import type { TableSeries } from '../../../domain/tables/table.ts';
import { excerpt, plural, table } from '../../format.ts';
import { addTableOptions, dayOfFlag, tableOptionsOf } from '../../table-options.ts';
import { invocation, note, write } from '../../terminal.ts';

interface Options extends DetectOptions {
  since?: string;
}

type JudgedRow = { series: string; date: string } & Judgement;

export function detectCommand(program: Command): void {
  addTableOptions(program.command('detect'))
    .description('find unusual rises in a table of counts, samples or cases; needs no servers')
    .argument('<file>', 'a CSV, xlsx or JSON file, such as series,date,count; - reads standard input')
    .option('--method <name>', `the detection method: ${METHODS.join(', ')}`, methodNamed, 'seasonal')
    .option('--alpha <chance>', 'the nominal false-alarm probability per day; higher is more sensitive', parseAlpha)
    .option('--since <date>', 'report from this day on; earlier rows are still used for the baseline')
    .action(async (path: string, options: Options, command: Command) => {
      const { json, print, settings } = invocation();
      const since = (await dayOfFlag('--since', options.since)) ?? '';
      const { readTable } = await import('../../../features/tables/read-table.ts');
      const { series } = await readTable({ path }, { ...(await tableOptionsOf(command, settings)), plain: true });
      const rows = series.flatMap((each) => judgeRows(each, options)).filter(({ date }) => date >= since);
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

function judgeRows({ name, points, step }: TableSeries, options: DetectOptions): JudgedRow[] {
  const series = seriesOf(points, step);
  const judgements = detect(series, { ...options, unfinished: isUnfinished(series, cityDay(new Date())) });
  return [...points.keys()].flatMap((date) => {
    const judgement = judgements[indexAt(series, date)];
    return judgement ? [{ series: name, date, ...judgement }] : [];
  });
}

function report(rows: JudgedRow[]): string {
  const rounded = (value: number | null): number => Number(value?.toFixed(2));
  const alerts = rows
    .filter(({ alert }) => alert)
    .map((row) => [
      excerpt(row.series, 60),
      row.date,
      ...[row.count, row.expected, row.threshold].map(rounded),
      row.trend ?? '',
    ]);
  const countWithStatus = (status: Judgement['status']): number => rows.filter((row) => row.status === status).length;
  const summary =
    `${plural(alerts.length, 'alert')} in ${plural(countWithStatus('judged'), 'evaluated row')}. ` +
    `Not evaluated: ${countWithStatus('too_little_history')} with too little history, ${countWithStatus('missing')} with no count.`;
  const latest = [
    ...new Map(rows.filter(({ trend, level }) => trend ?? level).map((row) => [row.series, row])).values(),
  ];
  const courses = latest.map((row) => `${excerpt(row.series, 60)} on ${row.date}: ${describeCourse(row)}.`);
  const header = ['series', 'date', 'count', 'expected', 'threshold', 'trend'];
  return [...(alerts.length > 0 ? [table([header, ...alerts])] : []), ...courses, summary].join('\n');
}

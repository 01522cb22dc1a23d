import { parse } from 'node:path';
import { Fields, parseNumber } from '../../domain/records/fields.ts';
import { openMessage } from '../../domain/records/message.ts';
import { REASONS } from '../../domain/records/rejection.ts';
import { truncateText } from '../../domain/records/text.ts';
import { cityDay, parseTime } from '../../domain/records/time.ts';
import { cannotRead, STANDARD_INPUT } from '../../platform/files/failure.ts';
import { readMessages } from '../../platform/files/index.ts';
import type { ReadOptions } from '../../platform/files/options.ts';

export interface SeriesColumns {
  series?: string;
  date?: string;
  count?: string;
}

export interface SeriesRow {
  series: string;
  date: string;
  count: number | null;
}

const USUAL_NAMES = {
  series: ['series'],
  date: ['date', 'ds', 'week_start', 'day', 'week', 'date_of_interest'],
  count: ['count', 'y', 'observed', 'value', 'cases'],
};
const BLANK = /^(|na|n\/a|nan|null|none|-|\.)$/i;

/** Reads a file's rows in order. Without a series column, the file is one series named after the file. */
export async function readSeriesFile(
  path: string,
  columns: SeriesColumns = {},
  reading: ReadOptions = {},
): Promise<SeriesRow[]> {
  const rows: SeriesRow[] = [];
  const lines = new Map<string, string>();
  const fileName = path === STANDARD_INPUT ? 'stdin' : parse(path.replace(/\.gz$/i, '')).name;
  let names: SeriesColumns | undefined;
  const counts = { dates: namesFor('date', columns), numbers: namesFor('count', columns) };
  for await (const { value, origin } of readMessages(path, { ...reading, counts })) {
    const line = origin.slice(origin.lastIndexOf(':') + 1);
    const refuse = (why: string): Error => cannotRead(path, `line ${line} ${why}`);
    const { content } = openMessage(value);
    if (typeof content === 'string') throw refuse(`is unreadable. ${REASONS[content]}`);
    const fields = new Fields(content.object);
    names ??= findColumns(path, fields, columns);
    const cell = (name: string | undefined): string => (name === undefined ? '' : (fields.string(name) ?? ''));

    const series = names.series === undefined ? fileName : cell(names.series).replace(/\s+/g, ' ');
    if (!series) throw refuse('has no series name. Fill it in.');
    const date = dayOf(cell(names.date));
    if (!date) throw refuse(`has ${quoted(cell(names.date))} for a date. Write it as YYYY-MM-DD.`);
    const count = countOf(cell(names.count));
    if (count === undefined) {
      throw refuse(
        `has ${quoted(cell(names.count))} for a count. Write a number such as 12 or 3.5, or leave it blank.`,
      );
    }
    const earlier = lines.get(date + series);
    if (earlier) {
      throw refuse(
        `repeats ${date} of ${quoted(series)}, from line ${earlier}. ` +
          'Keep one row for each date, or name the column that tells the series apart.',
      );
    }
    lines.set(date + series, line);
    rows.push({ series, date, count });
  }
  if (rows.length === 0) throw cannotRead(path, 'it has no rows. Give a header such as series,date,count, and rows.');
  return rows;
}

/** The date as written, ignoring any time of day and zone, because programs often write dates as midnight UTC. */
export function dayOf(text: string): string | undefined {
  const time = parseTime(text);
  if (!time) return undefined;
  const isEpochMidnight = /^\d{9,}$/.test(text) && time.getTime() % 86_400_000 === 0;
  return /^\d{4}-\d\d-\d\d/.exec(isEpochMidnight ? time.toISOString() : text)?.[0] ?? cityDay(time);
}

function countOf(text: string): number | null | undefined {
  if (BLANK.test(text)) return null;
  return parseNumber(text.replace(/\s?%$/, ''));
}

function namesFor(role: keyof SeriesColumns, given: SeriesColumns): string[] {
  const wanted = given[role];
  return wanted === undefined ? USUAL_NAMES[role] : [wanted];
}

function findColumns(path: string, fields: Fields, given: SeriesColumns): SeriesColumns {
  const found: SeriesColumns = {};
  for (const role of ['series', 'date', 'count'] as const) {
    const wanted = given[role];
    const name = namesFor(role, given).find((candidate) => fields.has(candidate));
    if (name !== undefined) found[role] = name;
    else if (wanted !== undefined || role !== 'series') {
      const present = Object.keys(fields.object).slice(0, 12).map(quoted).join(', ');
      throw cannotRead(
        path,
        `it has no column ${quoted(wanted ?? role)}, only ${present}. ` + `Name the column with --${role}-column.`,
      );
    }
  }
  return found;
}

function quoted(text: string): string {
  return JSON.stringify(truncateText(text, 40));
}

// The tables that are imported under one name.
import { UsageError } from '../../domain/errors.ts';
import { inputTopics, sourceOfTopic } from '../../domain/records/topics.ts';
import { firstDayOf } from '../../domain/tables/series/timing.ts';
import type { Table, TableSeries } from '../../domain/tables/table.ts';
import type { TableInput } from '../../platform/files/tables/table-file.ts';
import { fileNameOf, type ReadTableOptions, readTable } from './read-table.ts';

const MAX_NAME_LENGTH = 60;
/** About 100 metres: enough for the cluster scan, and not a patient's front door. */
const COORDINATE_DIGITS = 3;
/** What downloading a newer export adds to a file's name: a date, a version or a number in brackets. */
const EXPORT_SUFFIX = /(?:[-_ ]+(?:\d{4}[-_.]?\d\d[-_.]?\d\d(?:[-_T ]?[\d-]{4,8})?|v\d+)| ?\(\d+\)|[- ]+copy)+$/i;

export interface DataSet {
  name: string;
  /** The source of its records. */
  source: string;
  /** False if the name is only its file's. */
  isNamed: boolean;
  tables: Table[];
}

export function sourceOfName(name: string): string {
  const source = name
    .normalize()
    .toLowerCase()
    .replace(/[^\p{Ll}\p{Lo}\p{N}._-]+/gu, '_')
    .replace(/^_|_$/g, '');
  if (!source || name.length > MAX_NAME_LENGTH || source.length > MAX_NAME_LENGTH)
    throw new UsageError(
      `A data set's name needs a letter or a digit, and at most ${MAX_NAME_LENGTH} characters. Give one with --name.`,
      'name',
    );
  if ([...inputTopics().map(sourceOfTopic), 'twitter'].includes(source))
    throw new UsageError(
      `"${source}" is the name of a built-in source. Give the data set another with --name.`,
      'name',
    );
  return source;
}

/** Reads every file before anything is published, so that one mistake imports nothing. */
export async function readDataSets(inputs: TableInput[], options: ReadTableOptions): Promise<DataSet[]> {
  const sets = new Map<string, DataSet>();
  for (const input of inputs) {
    const file = fileNameOf(input.path);
    const name =
      options.name?.trim() ?? (file.replace(EXPORT_SUFFIX, '') || file).slice(0, MAX_NAME_LENGTH).toWellFormed();
    const source = sourceOfName(name);
    const set = sets.get(source) ?? { name, source, isNamed: options.name !== undefined, tables: [] };
    if (set.tables.length > 0)
      options.report(
        `${file} is part of the data set "${name}" too. Where files have the same series and date, the later one counts.`,
      );
    set.tables.push(await readTable(input, { ...options, name, coordinateDigits: COORDINATE_DIGITS }));
    sets.set(source, set);
  }
  return [...sets.values()];
}

export interface SeriesSummary {
  series: string;
  subject: string;
  step: TableSeries['step'];
  first: string;
  last: string;
  values: number;
  missing: number;
  /** Null for a rate. */
  total: number | null;
}

export function summaryOf(series: TableSeries): SeriesSummary {
  const days = [...series.points.keys()];
  const values = [...series.points.values()].filter((value) => value !== null);
  return {
    ...{ series: series.name, subject: series.subject, step: series.step },
    first: firstDayOf(series, days[0] ?? ''),
    last: firstDayOf(series, days.at(-1) ?? ''),
    values: values.length,
    missing: days.length - values.length,
    total: series.isRate ? null : values.reduce((sum, value) => sum + value, 0),
  };
}

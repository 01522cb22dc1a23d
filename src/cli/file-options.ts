import { type Command, Option } from 'commander';
import { DATE_ORDERS } from '../domain/city/countries.ts';
import type { SourceRecord } from '../domain/records/record.ts';
import type { FileOptions, ReadOptions } from '../platform/files/options.ts';
import { note } from './terminal.ts';

export function dateOrderOption(): Option {
  return new Option(
    '--date-order <order>',
    'how to read a date such as 01/02/2025; by default, inferred from the file',
  ).choices(DATE_ORDERS);
}

/** The flags of every command that reads records from files. */
export function addRecordOptions(command: Command): Command {
  return command
    .option('--text-column <name>', 'the column or field that holds the text')
    .option('--id-column <name>', 'the column or field that holds the id')
    .option('--time-column <name>', 'the column or field that holds the date or time')
    .addOption(dateOrderOption());
}

/** The read options that the command's flags specify. Warnings go to standard error. */
export function readOptionsOf(command: Command): ReadOptions {
  const { textColumn, idColumn, timeColumn, dateOrder } = command.opts<FileOptions>();
  return { textColumn, idColumn, timeColumn, dateOrder, report: note };
}

/** Yields the records in files and folders, in order. Input that is not a record is reported on standard error. */
export async function* recordsIn(paths: string[], readOptions: ReadOptions): AsyncGenerator<SourceRecord> {
  const { findFiles, readMessages } = await import('../platform/files/index.ts');
  const { parseMessage } = await import('../domain/records/parse.ts');
  let empty = true;
  for (const file of await findFiles(paths, readOptions)) {
    for await (const { value, topic, origin } of readMessages(file, readOptions)) {
      empty = false;
      const parsed = parseMessage(value, topic);
      if (parsed.outcome === 'record') yield parsed.record;
      else note(`${origin}: ${parsed.outcome}. ${parsed.reason}`);
    }
  }
  if (empty) note('The input holds no records.');
}

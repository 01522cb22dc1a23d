import { type Command, InvalidArgumentError, Option } from 'commander';
import { UsageError } from '../domain/errors.ts';
import { WEEK_RULES } from '../domain/tables/cells/weeks.ts';
import type { TableOptions } from '../domain/tables/table.ts';
import type { Analyzer } from '../features/analysis/analyzer.ts';
import type { ReadTableOptions } from '../features/tables/read-table.ts';
import type { Settings } from '../platform/settings/schema.ts';
import { dateOrderOption } from './file-options.ts';
import { note } from './terminal.ts';

function text(value: string): string {
  if (!value.trim()) throw new InvalidArgumentError('It must not be empty.');
  return value.trim();
}

/** The reader splits a list at its commas, since only it knows whether a column's own name has one. */
function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, text(value)];
}

/** The flags of every command that reads a table of counts or cases. */
export function addTableOptions(command: Command): Command {
  return command
    .option('--date-column <name>', 'the column that holds the date; by default, the one clear candidate')
    .option('--count-column <names>', 'the column that holds the count; several give several series', repeatable)
    .option(
      '--by <names>',
      'the columns that tell series apart; the others are summed over ("none" sums over all)',
      repeatable,
    )
    .option('--series-column <name>', 'the column that names the series')
    .option('--disease <name>', 'what the table is about', text)
    .option('--disease-column <name>', 'the column that names the disease')
    .option('--name <name>', "what to call the data set; by default, the file's name", text)
    .option('--unit <unit>', 'what the values measure; rates and concentrations are never summed', text)
    .option('--cumulative', 'the values are running totals')
    .option('--line-list', 'each row is one case, though the table looks like counts')
    .addOption(
      new Option(
        '--weeks <rule>',
        "how weeks are numbered; by default, iso for 2026-W05 and the country's rule for a year and a week",
      ).choices(WEEK_RULES),
    )
    .addOption(dateOrderOption());
}

/** What the flags of `addTableOptions` say. Guesses and warnings go to standard error. */
export async function tableOptionsOf(
  command: Command,
  settings: Settings,
): Promise<ReadTableOptions & { names: Analyzer }> {
  const { homeAnalyzer } = await import('../features/analysis/customizations.ts');
  const { countColumn, ...flags } = command.opts<TableOptions & { countColumn?: string[] }>();
  return { ...flags, countColumns: countColumn, names: homeAnalyzer(settings), report: note };
}

export async function dayOfFlag(flag: string, value: string | undefined): Promise<string | undefined> {
  if (value === undefined) return undefined;
  const { writtenDay } = await import('../domain/records/time.ts');
  const day = writtenDay(value);
  if (!day) throw new UsageError(`${flag} is not a date. Write it as YYYY-MM-DD.`);
  return day;
}

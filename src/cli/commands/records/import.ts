import type { Command } from 'commander';
import { UsageError } from '../../../domain/errors.ts';
import { addTableOptions, tableOptionsOf } from '../../table-options.ts';
import { invocation } from '../../terminal.ts';

interface Options {
  dryRun?: boolean;
  remove?: string;
  list?: boolean;
}

export function importCommand(program: Command): void {
  addTableOptions(program.command('import'))
    .description('turn tables of counts, samples or cases into series, with alerts, forecasts, charts and the map')
    .argument('[file...]', 'CSV, xlsx or JSON files; - reads standard input')
    .option('--dry-run', 'show how the table is understood; needs no servers, and stores nothing')
    .option('--remove <name>', 'take a data set out again')
    .option('--list', 'list the imported data sets')
    .action(async (paths: string[], { dryRun, remove, list }: Options, command: Command) => {
      const call = invocation();
      if ([paths.length > 0, remove !== undefined, list].filter(Boolean).length !== 1 || (dryRun && paths.length === 0))
        throw new UsageError('Give the files to import, or --remove NAME, or --list. --dry-run needs files.');
      if (list || remove !== undefined) {
        const { showDataSets, runRemoval } = await import('../../run-import.ts');
        return remove === undefined ? showDataSets(call) : runRemoval(call, remove);
      }
      const { readDataSets } = await import('../../../features/tables/data-set.ts');
      const { locator, unplacedWarning } = await import('../../../features/tables/values.ts');
      const options = await tableOptionsOf(command, call.settings);
      const sets = await readDataSets(
        paths.map((path) => ({ path })),
        options,
      );
      const locate = locator(options.names);
      for (const warning of sets.flatMap(({ tables }) =>
        tables.flatMap((table) => unplacedWarning(table, locate) ?? []),
      ))
        options.report(warning);
      if (dryRun) return (await import('../../show-tables.ts')).showTables(call, sets);
      return (await import('../../run-import.ts')).runImport(call, sets, locate);
    });
}

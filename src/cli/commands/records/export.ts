import { type Command, Option } from 'commander';
import { UsageError } from '../../../domain/errors.ts';
import { STATES } from '../../../domain/records/outcomes.ts';
import type { Filters } from '../../../domain/results.ts';
import type { ExportRequest } from '../../../features/export/export.ts';
import { plural } from '../../format.ts';
import { addFilterOptions } from '../../options.ts';
import { readHome } from '../../read-home.ts';
import { invocation, note, write } from '../../terminal.ts';

type Options = Filters & Omit<ExportRequest, 'filter'>;

export function exportCommand(program: Command): void {
  const format = new Option('--format <name>', 'the output format').choices([
    'records',
    'csv',
    'relevance',
    'embeddings',
  ]);
  const outcome = new Option('--outcome <name>', 'only this outcome').choices([...STATES, 'pending', 'rejected']);
  const command = program
    .command('export')
    .description('export all stored records, or those that match the filters')
    .addOption(format.default('records'))
    .option('--output-dir <folder>', 'where to write (default: standard output, or a folder named after the format)')
    .addOption(outcome);
  addFilterOptions(command).action(async (options: Options) => {
    const { settings, json, print } = invocation();
    const { homeAnalyzer } = await import('../../../features/analysis/customizations.ts');
    const { parseFilters } = await import('../../../features/records/parse-filters.ts');
    const { checkExport, exportRecords } = await import('../../../features/export/export.ts');
    if (json && options.format === 'csv' && !options.outputDir) {
      throw new UsageError(
        'With --json, standard output holds only JSON. Remove --json, or write the CSV to an --output-dir.',
      );
    }
    const request = checkExport({ ...options, filter: parseFilters(() => homeAnalyzer(settings), options) });
    const { audited } = await import('../../audit.ts');
    const done = await readHome(settings, ['postgres'], async (context) => {
      await audited(context, 'records.export', undefined, options);
      return exportRecords(context, request, write);
    });
    if (done.path) await print(done, () => `Wrote ${plural(done.records, 'record')} to ${done.path}.`);
    else if (done.records === 0) note('No stored record matches. "tocsin status" shows what is stored.');
  });
}

import type { Command } from 'commander';
import { addRecordOptions, readOptionsOf } from '../../file-options.ts';
import { invocation, note, stopSignal } from '../../terminal.ts';

export function ingestCommand(program: Command): void {
  addRecordOptions(program.command('ingest'))
    .description('publish the records in files to the log, then process all unread messages')
    .argument('[file...]', 'JSON, CSV, xlsx or feed files, or folders of them; - reads standard input')
    .option('--topic <name>', 'publish to this topic instead of the default topic for each record format')
    .option('--keep-both', 'give a record an id of its own if an unrelated record has the same id')
    .action(async (paths: string[], { topic, keepBoth }: { topic?: string; keepBoth?: boolean }, command: Command) => {
      const call = invocation();
      const { checkInput } = await import('../../../features/ingest/publish.ts');
      const readOptions = { ...readOptionsOf(command), topic };
      const files = await checkInput(paths, readOptions);
      const signal = stopSignal();
      const { ALL_SERVICES, withContext } = await import('../../../platform/context.ts');
      // Loaded while the servers start.
      const loading = import('../../run-ingest.ts');
      await withContext(call.settings, ALL_SERVICES, note, async (context) => {
        const { runIngest } = await loading;
        const { audited } = await import('../../audit.ts');
        await audited(context, 'records.ingest', undefined, { files: paths.slice(0, 100), topic });
        await runIngest(context, call, files, { ...readOptions, keepBoth, signal });
      });
    });
}

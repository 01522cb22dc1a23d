import type { Command } from 'commander';
import { addRecordOptions, readingOf } from '../../file-options.ts';
import { invocation, note, stopSignal } from '../../terminal.ts';

export function ingestCommand(program: Command): void {
  addRecordOptions(program.command('ingest'))
    .description('publish the files, then process all that is unread')
    .argument('[file...]', 'JSON, CSV, xlsx or feed files, or folders of them; - is standard input')
    .option('--topic <name>', 'publish to this topic, not to the one for each shape')
    .action(async (paths: string[], { topic }: { topic?: string }, command: Command) => {
      const call = await invocation(command);
      const { checkInput } = await import('../../../features/ingest/publish.ts');
      const reading = { ...readingOf(command), topic };
      const files = await checkInput(paths, reading);
      const signal = stopSignal();
      const { ALL_SERVICES, withContext } = await import('../../../platform/context.ts');
      await withContext(call.settings, ALL_SERVICES, note, async (context) => {
        const { runIngest } = await import('../../run-ingest.ts');
        await runIngest(context, call, files, { ...reading, signal });
      });
    });
}

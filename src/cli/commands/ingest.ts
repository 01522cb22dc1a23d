import type { Command } from 'commander';
import { invocation, note, stopSignal } from '../terminal.ts';

export function ingestCommand(program: Command): void {
  program
    .command('ingest')
    .description('publish the files, then process all that is unread')
    .argument('[file...]', 'JSON, JSON Lines or CSV files, or folders of them; - is standard input')
    .option('--topic <name>', 'publish to this topic, not to the one for each shape')
    .action(async (paths: string[], { topic }: { topic?: string }, command: Command) => {
      const call = await invocation(command);
      const { checkInput } = await import('../../pipeline/publish.ts');
      const files = await checkInput(paths, topic);
      const signal = stopSignal();
      const { ALL_SERVICES, withContext } = await import('../../pipeline/context.ts');
      await withContext(call.settings, ALL_SERVICES, note, async (context) => {
        const { runIngest } = await import('../run-ingest.ts');
        await runIngest(context, call, files, { topic, signal });
      });
    });
}

import type { Command } from 'commander';
import { plural } from '../../format.ts';
import { invocation, note, stopSignal } from '../../terminal.ts';

export function retryCommand(program: Command): void {
  program
    .command('retry')
    .description('retry the parked (repeatedly failing) batches, and process all unread messages')
    .action(async (_options: object, command: Command) => {
      const call = await invocation(command);
      const signal = stopSignal();
      const { ALL_SERVICES, withContext } = await import('../../../platform/context.ts');
      await withContext(call.settings, ALL_SERVICES, note, async (context) => {
        const { runIngest } = await import('../../run-ingest.ts');
        const { unparkBatches } = await import('../../../features/ingest/ledger/batches.ts');
        const prepare = async (): Promise<void> => {
          note(`Retrying ${plural(await unparkBatches(context.db), 'parked batch', 'parked batches')}.`);
        };
        await runIngest(context, call, [], { signal, prepare });
      });
    });
}

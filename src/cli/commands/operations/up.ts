import type { Command } from 'commander';
import { invocation, note, stopSignal } from '../../terminal.ts';

export function upCommand(program: Command): void {
  program
    .command('up')
    .description('run the servers, the workers, the schedules and the dashboard, until Ctrl-C')
    .action(async () => {
      const call = invocation();
      const signal = stopSignal();
      const { ALL_SERVICES, withContext } = await import('../../../platform/context.ts');
      await withContext(call.settings, ALL_SERVICES, note, async (context) => {
        const { printReady, serveUntilStopped } = await import('../../serve.ts');
        await serveUntilStopped(context, {
          logTo: 'stderr',
          signal,
          onReady: () => printReady(context, call),
        });
      });
    });
}

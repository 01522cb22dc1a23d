import { Argument, type Command } from 'commander';
import type { Role } from '../../store/presence.ts';
import { invocation, note, stopSignal } from '../terminal.ts';

export function workerCommand(program: Command): void {
  const roles: Role[] = ['pipeline', 'embedding'];
  program
    .command('worker')
    .description('join existing servers as a worker, until Ctrl-C')
    .addArgument(new Argument('[role]', 'which workers to run (default: both)').choices(roles))
    .action(async (role: Role | undefined, _options: object, command: Command) => {
      const { settings, print } = await invocation(command);
      const signal = stopSignal();
      const { ALL_SERVICES, withContext } = await import('../../pipeline/context.ts');
      const { stayUp } = await import('../stay-up.ts');
      const own = role ? [role] : roles;
      const onReady = (): Promise<void> =>
        print({ roles: own }, () => `Working as ${own.join(' and ')}. Ctrl-C stops it.`);
      await withContext(settings, ALL_SERVICES, note, (context) =>
        stayUp(context, { roles: own, logTo: 'stderr', signal, onReady }),
      );
    });
}

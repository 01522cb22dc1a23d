import { Argument, type Command } from 'commander';
import { UsageError } from '../../../domain/errors.ts';
import { readState } from '../../../platform/embedded/home.ts';
import type { Service } from '../../../platform/embedded/service.ts';
import type { Role } from '../../../platform/postgres/worker-presence.ts';
import { invocation, note, stopSignal } from '../../terminal.ts';

export function workerCommand(program: Command): void {
  const roles: Role[] = ['pipeline', 'embedding'];
  program
    .command('worker')
    .description('join existing servers as a worker, until Ctrl-C')
    .addArgument(new Argument('[role]', 'which workers to run (default: both)').choices(roles))
    .action(async (role: Role | undefined, _options: object, command: Command) => {
      const { settings, print } = await invocation(command);
      const signal = stopSignal();
      const { ALL_SERVICES, embeddedServices, withContext } = await import('../../../platform/context.ts');
      if (settings.postgresUrl) needRunning(settings.home, embeddedServices(settings, ALL_SERVICES));
      const { serveUntilStopped } = await import('../../serve.ts');
      const own = role ? [role] : roles;
      const onReady = (): Promise<void> =>
        print({ roles: own }, () => `Working as ${own.join(' and ')}. Ctrl-C stops it.`);
      await withContext(settings, ALL_SERVICES, note, (context) =>
        serveUntilStopped(context, { roles: own, logTo: 'stderr', dashboard: false, signal, onReady }),
      );
    });
}

/** With a Temporal or a Chroma of its own, a worker would sign the shared ledger and do its work where nobody looks. */
function needRunning(home: string, embedded: Service[]): void {
  const flags = embedded
    .filter((service) => !readState(home)?.servers[service])
    .map((service) => (service === 'temporal' ? '--temporal-address' : '--chroma-url'));
  if (flags.length === 0) return;
  throw new UsageError(
    `A worker joins servers that are running. Give ${flags.join(' and ')} too, or the --home in which "tocsin up" runs.`,
  );
}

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
    .description('run workers that connect to servers that are already running, until Ctrl-C')
    .addArgument(new Argument('[role]', 'which workers to run (default: both)').choices(roles))
    .action(async (role: Role | undefined) => {
      const { settings, print } = invocation();
      const signal = stopSignal();
      const { ALL_SERVICES, embeddedServices, withContext } = await import('../../../platform/context.ts');
      if (settings.postgresUrl) requireRunningServers(settings.home, embeddedServices(settings, ALL_SERVICES));
      const { workUntilStopped } = await import('../../serve.ts');
      const chosenRoles = role ? [role] : roles;
      const onReady = (): Promise<void> =>
        print({ roles: chosenRoles }, () => `Working as ${chosenRoles.join(' and ')}. Ctrl-C stops it.`);
      await withContext(settings, ALL_SERVICES, note, (context) =>
        workUntilStopped(context, { roles: chosenRoles, logTo: 'stderr', signal, onReady }),
      );
    });
}

/**
 * A worker that started its own Temporal or Chroma would still write to the shared ledger, while its work went to
 * servers that no other process uses.
 */
function requireRunningServers(home: string, embedded: Service[]): void {
  const flags = embedded
    .filter((service) => !readState(home)?.servers[service])
    .map((service) => (service === 'temporal' ? '--temporal-address' : '--chroma-url'));
  if (flags.length === 0) return;
  throw new UsageError(
    `A worker needs servers that are already running. Give ${flags.join(' and ')} too, or the --home in which "tocsin up" runs.`,
  );
}

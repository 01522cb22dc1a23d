import { Argument, type Command } from 'commander';
import type { ScheduleAction } from '../../../features/schedules/schedules.ts';
import { invocation, note } from '../../terminal.ts';

export function scheduleCommand(program: Command): void {
  program
    .command('schedule')
    .description('list, pause, resume or trigger the schedules')
    .addArgument(new Argument('[action]').choices(['list', 'pause', 'resume', 'trigger']).default('list'))
    .argument('[name]', 'the schedule to change; drain is the continuous ingest', 'drain')
    .action(async (action: ScheduleAction | 'list', name: string) => {
      const { settings, print } = invocation();
      const { withContext } = await import('../../../platform/context.ts');
      const { withTemporal } = await import('../../../platform/temporal/client.ts');
      const { changeSchedule, listSchedules } = await import('../../../features/schedules/schedules.ts');
      const { schedulesWithBriefs } = await import('../../../features/schedules/briefs.ts');
      const { syncSchedules } = await import('../../../features/schedules/health.ts');
      const { sourceSchedules } = await import('../../../features/sources/manage.ts');
      const { runningWorkers } = await import('../../../platform/postgres/worker-presence.ts');
      await withContext(settings, ['postgres', 'temporal'], note, (context) =>
        withTemporal(context.settings, async (temporal) => {
          const schedules = [...(await schedulesWithBriefs(context)), ...(await sourceSchedules(context.db))];
          if (action !== 'list') {
            const { audited } = await import('../../audit.ts');
            await changeSchedule(temporal, name, action, schedules);
            await audited(context, `schedule.${action}`, name);
          }
          await syncSchedules(context.db, temporal, schedules);
          for (const row of await listSchedules(temporal, schedules)) {
            if (action !== 'list' && row.name !== name) continue;
            await print(row, () => `${row.name}: ${row.paused ? 'paused' : 'on'}, last run ${row.last_run ?? 'never'}`);
          }
          if (action !== 'pause' && (await runningWorkers(context.db)).length === 0) {
            note('No workers are running, so no schedule will run until you start "tocsin up".');
          }
        }),
      );
    });
}

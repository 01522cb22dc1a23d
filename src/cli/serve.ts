import { watchCustomizations } from '../features/analysis/shared-customizations.ts';
import { withWorkers } from '../features/ingest/workers/with-workers.ts';
import { schedulesWithBriefs } from '../features/schedules/briefs.ts';
import { expectSchedules, scheduleProblems, syncSchedules } from '../features/schedules/health.ts';
import { ensureSchedule } from '../features/schedules/schedules.ts';
import { resumeSources } from '../features/sources/manage.ts';
import { dashboardUrl, dropDashboardUrl, saveDashboardUrl } from '../features/status/dashboard-url.ts';
import { Metrics } from '../features/status/metrics.ts';
import { lockHomeForUp } from '../features/status/up-lock.ts';
import type { Context } from '../platform/context.ts';
import { storeSharedSettings } from '../platform/postgres/shared-settings.ts';
import type { Role } from '../platform/postgres/worker-presence.ts';
import { registerUp } from '../platform/postgres/worker-presence.ts';
import { retryDuringOutage, STARTUP_RETRY_MS } from '../platform/retry.ts';
import { createServer, listen } from '../server/index.ts';
import { type Invocation, logNotesAsJson, note, untilStopped } from './terminal.ts';

interface ServeOptions {
  roles: Role[];
  logTo: 'file' | 'stderr';
  signal: AbortSignal;
  onReady(): Promise<void>;
}

/** Runs as the home's one `up`: stores the alerting settings, and serves the dashboard beside the workers. */
export async function serveUntilStopped(context: Context, options: Omit<ServeOptions, 'roles'>): Promise<void> {
  const { db, settings } = context;
  const cleanUps: (() => unknown)[] = [await lockHomeForUp(settings.home)];
  try {
    const metrics = new Metrics(context);
    const app = await createServer(context, metrics);
    cleanUps.push(async () => {
      await app.close();
      app.server.close().closeAllConnections();
    });
    const url = await listen(app, settings.dashboardAddress);
    saveDashboardUrl(settings.home, url);
    cleanUps.push(() => dropDashboardUrl(settings.home, url));
    await storeSharedSettings(context);
    await expectSchedules(db, await schedulesWithBriefs(context));
    cleanUps.push(await registerUp(db));
    await workUntilStopped(context, { ...options, roles: ['pipeline', 'embedding'] }, metrics);
  } finally {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  }
}

/** Runs workers, the schedules and the metrics until the signal aborts. */
export async function workUntilStopped(
  context: Context,
  { roles, logTo, signal, onReady }: ServeOptions,
  metrics: Metrics = new Metrics(context),
): Promise<void> {
  const { db, settings, report } = context;
  if (logTo === 'stderr') logNotesAsJson();
  const stopMetrics = settings.metricsAddress ? await metrics.serve(settings.metricsAddress) : undefined;
  const stopWatching = watchCustomizations(db, settings, report);
  try {
    await withWorkers(
      context,
      { continuous: true, logTo, onAttempt: metrics.record },
      async ({ temporal, workers }) => {
        await retryDuringOutage(
          async () => {
            await workers.missing();
            const schedules = await schedulesWithBriefs(context);
            for (const schedule of schedules) await ensureSchedule(temporal, schedule);
            await resumeSources(db, temporal);
            await syncSchedules(db, temporal, schedules);
            for (const problem of await scheduleProblems(db, schedules)) note(problem);
          },
          { report, signal, ms: STARTUP_RETRY_MS },
        );
        await Promise.race([workers.start(roles), untilStopped(signal)]);
        if (!signal.aborted) await onReady();
        await untilStopped(signal);
      },
    );
  } finally {
    stopWatching();
    stopMetrics?.();
  }
}

export function printReady({ settings: { home, temporalUi } }: Context, { print }: Invocation): Promise<void> {
  const dashboard = dashboardUrl(home);
  return print({ home, urls: { dashboard, temporal: temporalUi ?? null } }, () =>
    [
      `Tocsin is up, with its data in ${home}. Ctrl-C stops it.`,
      `Dashboard: ${dashboard}`,
      temporalUi && `Temporal Web UI: ${temporalUi}`,
    ]
      .filter(Boolean)
      .join('\n'),
  );
}

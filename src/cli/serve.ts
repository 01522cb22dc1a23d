import { watchCustomizations } from '../features/analysis/shared-customizations.ts';
import { withWorkers } from '../features/ingest/workers/with-workers.ts';
import { ensureSchedule, isPaused, SCHEDULES } from '../features/schedules/schedules.ts';
import { resumeSources } from '../features/sources/manage.ts';
import { dashboardUrl, dropDashboardUrl, saveDashboardUrl } from '../features/status/dashboard-url.ts';
import { Metrics } from '../features/status/metrics.ts';
import type { Context } from '../platform/context.ts';
import type { Role } from '../platform/postgres/worker-presence.ts';
import { retryDuringOutage, STARTUP_RETRY_MS } from '../platform/retry.ts';
import { createServer, listen } from '../server/index.ts';
import { type Invocation, logNotesAsJson, note, untilStopped } from './terminal.ts';

interface ServeOptions {
  roles: Role[];
  logTo: 'file' | 'stderr';
  /** Whether to serve the dashboard. Defaults to true. */
  dashboard?: boolean;
  signal: AbortSignal;
  onReady(): Promise<void>;
}

/** Runs workers, the schedules, the metrics and the dashboard until the signal aborts. */
export async function serveUntilStopped(
  context: Context,
  { roles, logTo, signal, onReady, dashboard = true }: ServeOptions,
): Promise<void> {
  const { db, settings, report } = context;
  if (logTo === 'stderr') logNotesAsJson();
  const metrics = new Metrics(context);
  const stopMetrics = settings.metricsAddress ? await metrics.serve(settings.metricsAddress) : undefined;
  const stopWatching = watchCustomizations(db, settings.home, report);
  const app = dashboard ? await createServer(context, metrics) : undefined;
  let url: string | undefined;
  try {
    url = app && (await listen(app, settings.dashboardAddress));
    if (url) saveDashboardUrl(settings.home, url);
    await withWorkers(
      context,
      { continuous: true, logTo, onAttempt: metrics.record },
      async ({ temporal, workers }) => {
        await retryDuringOutage(
          async () => {
            await workers.missing();
            for (const schedule of SCHEDULES) await ensureSchedule(temporal, schedule);
            await resumeSources(db, temporal);
            if (await isPaused(temporal, 'drain')) note('Ingest is paused. "tocsin schedule resume" starts it again.');
          },
          { report, signal, ms: STARTUP_RETRY_MS },
        );
        await Promise.race([workers.start(roles), untilStopped(signal)]);
        if (!signal.aborted) await onReady();
        await untilStopped(signal);
      },
    );
  } finally {
    await app?.close();
    app?.server.close().closeAllConnections();
    stopWatching();
    stopMetrics?.();
    if (url) dropDashboardUrl(settings.home, url);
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

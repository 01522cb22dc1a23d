import { watchAdditions } from '../pipeline/additions.ts';
import type { Context } from '../pipeline/context.ts';
import { Metrics } from '../pipeline/metrics.ts';
import { patiently, START_PATIENCE_MS } from '../pipeline/patience.ts';
import { ensureSchedule, isPaused, SCHEDULES } from '../pipeline/schedules.ts';
import { withWorkers } from '../pipeline/with-workers.ts';
import type { Role } from '../store/presence.ts';
import { type Invocation, logNotesAsJson, note, untilStopped } from './terminal.ts';

interface Stay {
  roles: Role[];
  logTo: 'file' | 'stderr';
  signal: AbortSignal;
  onReady(): Promise<void>;
}

/** Runs workers, the schedule and the metrics until the signal. */
export async function stayUp(context: Context, { roles, logTo, signal, onReady }: Stay): Promise<void> {
  const { db, settings, report } = context;
  if (logTo === 'stderr') logNotesAsJson();
  const metrics = new Metrics(context);
  const stopMetrics = settings.metricsAddress ? await metrics.serve(settings.metricsAddress) : undefined;
  const stopWatching = watchAdditions(db, settings.home, report);
  try {
    await withWorkers(
      context,
      { continuous: true, logTo, onAttempt: metrics.record },
      async ({ temporal, workers }) => {
        await patiently(
          async () => {
            await workers.missing();
            for (const schedule of SCHEDULES) await ensureSchedule(temporal, schedule);
            if (await isPaused(temporal, 'drain')) note('Ingest is paused. "tocsin schedule resume" starts it again.');
          },
          { report, signal, ms: START_PATIENCE_MS },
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

export function printUp({ settings: { home, temporalUi } }: Context, { print }: Invocation): Promise<void> {
  return print({ home, urls: { dashboard: null, temporal: temporalUi ?? null } }, () =>
    [`Tocsin is up, with its data in ${home}. Ctrl-C stops it.`, temporalUi && `Temporal Web UI: ${temporalUi}`]
      .filter(Boolean)
      .join('\n'),
  );
}

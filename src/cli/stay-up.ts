import type { Context } from '../pipeline/context.ts';
import { endDrains } from '../pipeline/drains.ts';
import { ensureSchedule, isPaused } from '../pipeline/schedules.ts';
import { withTemporal } from '../pipeline/temporal.ts';
import { ROLES, Workers } from '../pipeline/workers.ts';
import { type Invocation, note, untilStopped } from './terminal.ts';

/** Runs the workers and the schedule until the signal. */
export async function stayUp(
  context: Context,
  { print }: Invocation,
  signal: AbortSignal,
  logTo: 'file' | 'stderr',
): Promise<void> {
  const workers = await Workers.prepare(context, { continuous: true, logTo });
  const { home, temporalUi } = context.settings;
  await withTemporal(context.settings, async (temporal) => {
    try {
      if ((await workers.missing()).includes('pipeline')) await endDrains(temporal);
      await ensureSchedule(temporal);
      await workers.start(ROLES);
      if (await isPaused(temporal, 'drain')) note('Ingest is paused. "tocsin schedule resume" starts it again.');
      await print({ home, urls: { dashboard: null, temporal: temporalUi ?? null } }, () =>
        [`Tocsin is up, with its data in ${home}. Ctrl-C stops it.`, temporalUi && `Temporal Web UI: ${temporalUi}`]
          .filter(Boolean)
          .join('\n'),
      );
      await untilStopped(signal);
    } finally {
      await workers.stop();
    }
  });
}

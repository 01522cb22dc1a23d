import type { Context } from '../../platform/context.ts';
import { retryDuringOutage } from '../../platform/retry.ts';
import { deliverAlerts, detectRises } from '../alerts/index.ts';
import { expireOutputTopics } from '../notifications/index.ts';
import { trackRun } from '../schedules/index.ts';
import { follow } from './follow.ts';
import { sendCommitted } from './send-committed.ts';

/** The last step of a command that changed records: runs detection, then sends all pending messages and alerts. */
export async function finishRun(
  context: Context,
  signal?: AbortSignal,
  afterDetection?: () => Promise<number>,
): Promise<void> {
  const { db, report } = context;
  const rises = await retryDuringOutage(() => trackRun(db, 'detect', () => detectRises(context)), {
    report,
    signal,
  });
  const raised = rises.raised + (afterDetection ? await retryDuringOutage(afterDetection, { report, signal }) : 0);
  if (raised > 0) report(`New alerts: ${raised}. "tocsin alerts" lists them.`);
  await retryDuringOutage(
    async () => {
      await deliverAlerts(context);
      await expireOutputTopics(context);
      await sendCommitted(
        context,
        (await follow(context)).map(({ id }) => id),
      );
    },
    { report, signal },
  );
}

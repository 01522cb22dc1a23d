import type { Context } from '../../platform/context.ts';
import { retryDuringOutage } from '../../platform/retry.ts';
import { detectRises } from '../alerts/index.ts';
import { expireOutputTopics } from '../notifications/index.ts';
import { trackRun } from '../schedules/index.ts';
import { deliverDue, updateSituations } from '../situations/index.ts';
import { follow } from './follow.ts';
import { sendCommitted } from './send-committed.ts';

/** The last step of a command that changed records: runs detection, updates the situations, then sends all pending messages and alerts. */
export async function finishRun(
  context: Context,
  signal?: AbortSignal,
  afterDetection?: () => Promise<number>,
  earlier = { raised: 0, opened: 0 },
): Promise<void> {
  const { db, report } = context;
  const rises = await retryDuringOutage(() => trackRun(db, 'detect', () => detectRises(context)), {
    report,
    signal,
  });
  const raised =
    earlier.raised + rises.raised + (afterDetection ? await retryDuringOutage(afterDetection, { report, signal }) : 0);
  const opened = earlier.opened + (await retryDuringOutage(() => updateSituations(context), { report, signal })).opened;
  if (raised > 0) report(`New alerts: ${raised}. "tocsin alerts" lists them.`);
  if (opened > 0) report(`New situations: ${opened}. "tocsin situations" lists those in the city.`);
  await retryDuringOutage(
    async () => {
      await deliverDue(context);
      await expireOutputTopics(context);
      await sendCommitted(
        context,
        (await follow(context)).map(({ id }) => id),
      );
    },
    { report, signal },
  );
}

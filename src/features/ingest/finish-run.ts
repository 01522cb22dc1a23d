import type { Context } from '../../platform/context.ts';
import { retryDuringOutage } from '../../platform/retry.ts';
import { deliverAlerts, detectRises } from '../alerts/index.ts';
import { follow } from './follow.ts';
import { sendCommitted } from './send-committed.ts';

/** The last step of a command that changed records: runs detection, then sends all pending messages and alerts. */
export async function finishRun(context: Context, signal?: AbortSignal): Promise<void> {
  const { report } = context;
  const { raised } = await retryDuringOutage(() => detectRises(context), { report, signal });
  if (raised > 0) report(`New alerts: ${raised}. "tocsin alerts" lists them.`);
  await retryDuringOutage(
    async () => {
      await sendCommitted(
        context,
        (await follow(context)).map(({ id }) => id),
      );
      await deliverAlerts(context);
    },
    { report, signal },
  );
}

import type { Context } from '../../platform/context.ts';
import { patiently } from '../../platform/retry.ts';
import { detectRises } from '../alerts/detect.ts';
import { deliverWebhooks } from '../notifications/webhooks.ts';
import { follow } from './follow.ts';
import { announce } from './send-committed.ts';

/** How a command that changed records ends: with detection, and with everything that is due sent. */
export async function settle(context: Context, signal?: AbortSignal): Promise<void> {
  const { report } = context;
  const { raised } = await patiently(() => detectRises(context), { report, signal });
  if (raised > 0) report(`New alerts: ${raised}. "tocsin alerts" lists them.`);
  await patiently(
    async () => {
      await announce(
        context,
        (await follow(context)).map(({ id }) => id),
      );
      await deliverWebhooks(context);
    },
    { report, signal },
  );
}

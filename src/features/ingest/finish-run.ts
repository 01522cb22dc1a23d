import { announce } from './announce.ts';
import type { Context } from './context.ts';
import { follow } from './follow.ts';
import { patiently } from './patience.ts';
import { detectRises } from './signals/detect.ts';
import { deliverWebhooks } from './signals/webhooks.ts';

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

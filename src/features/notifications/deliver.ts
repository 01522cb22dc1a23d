import type { Context } from '../../platform/context.ts';
import type { Channel } from './channels/channel.ts';
import { claimDelivery, delayDelivery, endDelivery, setDeliveryAside } from './deliveries.ts';

const LONGEST_WAIT_S = 3600;
const RETRY_FOR_MS = 3 * 86_400_000;

/** Sends each channel its due deliveries, in order. A failing channel or recipient backs off without delaying the others. */
export async function deliver(context: Context, channels: Channel[]): Promise<void> {
  await Promise.all(channels.map((channel) => deliverTo(context, channel)));
}

async function deliverTo({ db, report }: Context, channel: Channel): Promise<void> {
  for (let next = await claimDelivery(db, channel.id); next; next = await claimDelivery(db, channel.id)) {
    const failure = await channel.send(next);
    if (!failure) {
      await endDelivery(db, next.id);
      continue;
    }
    const { error, permanent, onlyThisRecipient, retryAfter } = failure;
    if (permanent || Date.now() - +next.created_at >= RETRY_FOR_MS) {
      await setDeliveryAside(db, next.id, error);
      report(`${error} The delivery ${next.key} was set aside. "tocsin retry" sends it again.`);
      continue;
    }
    if (next.attempts === 1) report(`${error} The delivery ${next.key} will be retried.`);
    const others = Math.min(LONGEST_WAIT_S, retryAfter);
    const own = Math.min(LONGEST_WAIT_S, Math.max(others, 2 ** next.attempts));
    await delayDelivery(db, next.id, { own, others }, error);
    if (!onlyThisRecipient) return;
  }
}

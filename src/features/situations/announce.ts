// Tells the situations topic, and the webhooks if they ask for it, when a situation opens, worsens or ends.
import { isWorse, largest } from '../../domain/situations/draft.ts';
import type { Situation } from '../../domain/situations/situation.ts';
import type { Context } from '../../platform/context.ts';
import type { Transaction } from '../../platform/postgres/database.ts';
import { type SharedSettings, sharedSettings } from '../../platform/postgres/shared-settings.ts';
import { type AlertEvent, alertMessage } from '../alerts/index.ts';
import { channelsOf, deliver, queueDeliveries, queueMessages, webhookBody, webhookId } from '../notifications/index.ts';
import { addToLog, isGoingOn, type Stored, situationOf, stateOf } from './store.ts';

type Change = NonNullable<Stored['announced']>;

interface SituationEvent {
  event: Change;
  situation: Situation;
}

const HEADINGS = { opened: 'New', worsened: 'Worse', ended: 'Over' };

function changeOf(stored: Stored, today: string): Change | undefined {
  const { announced, announced_extent, draft } = stored;
  const wasGoingOn = announced === 'opened' || announced === 'worsened';
  if (!isGoingOn(stored, today)) return wasGoingOn ? 'ended' : undefined;
  if (!wasGoingOn) return 'opened';
  return isWorse(announced_extent ?? {}, draft.extent) ? 'worsened' : undefined;
}

/** Sends whatever has changed since the last message about a situation. */
export async function announce(
  tx: Transaction,
  settings: SharedSettings,
  stored: Stored,
  today: string,
): Promise<Change | undefined> {
  const event = stored.merged_into === null ? changeOf(stored, today) : undefined;
  if (!event) return undefined;
  const { id, draft, announced_extent, announcements } = stored;
  await tx.query(
    'update stored_situations set announced = $2, announced_extent = $3, announcements = announcements + 1 where id = $1',
    [id, event, event === 'worsened' ? largest(announced_extent ?? {}, draft.extent) : draft.extent],
  );
  if (event !== 'ended' || stateOf(stored, today) === 'ended') await addToLog(tx, id, event);
  const situation = situationOf(stored, today);
  const value = JSON.stringify({ event, ...situation });
  await queueMessages(tx, [{ topic: settings.situationTopic, key: `situation/${id}`, value }]);
  if (settings.webhookEvents === 'situations' && draft.scope === 'local') {
    const key = `situation-${id}-${announcements + 1}`;
    await queueDeliveries(tx, (settings.webhooks ?? []).map(webhookId), key, { event, situation });
  }
  return event;
}

function situationMessage({ event, situation }: SituationEvent): string {
  const { title, summary, state } = situation;
  const how = event === 'ended' && state !== 'ended' ? ` (${state.replace('_', ' ')})` : '';
  const text = state === 'withdrawn' ? 'The records no longer support it.' : summary;
  return webhookBody(`${HEADINGS[event]}${how}: ${title}\n${text}`, { event, situation });
}

/** Sends the webhook deliveries and emails that are due. */
export async function deliverDue(context: Context): Promise<void> {
  const channels = channelsOf(await sharedSettings(context), async (event: AlertEvent | SituationEvent) =>
    'alert' in event ? alertMessage(context, event) : situationMessage(event),
  );
  return deliver(context, channels);
}

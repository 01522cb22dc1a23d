import type { Status } from '../../domain/results.ts';
import type { Queryable } from '../../platform/postgres/database.ts';
import type { SharedSettings } from '../../platform/postgres/shared-settings.ts';
import { EMAIL_CHANNEL } from './channels/email.ts';
import { channelIds } from './channels/list.ts';
import { type QueuedDelivery, queuedDeliveries } from './deliveries.ts';

const MAX_LISTED = 100;
const DISCARD = 'or drop them with "tocsin retry --discard-deliveries".';

interface Wording {
  setAside: string;
  fix: string;
  orphaned: string;
  restore: string;
}

const WEBHOOK: Wording = {
  setAside: 'Webhook deliveries that were set aside',
  fix: 'Fix the webhook',
  orphaned: 'Deliveries that wait for a webhook which is not in the settings',
  restore: 'Add it to --webhooks again',
};
const EMAIL: Wording = {
  setAside: 'Emails that were set aside',
  fix: 'Fix the cause',
  orphaned: 'Emails that wait for a mail server',
  restore: 'Set --smtp-url and --email-from',
};

/** Reports every delivery that is not on its way. */
export async function deliveryStatus(
  db: Queryable,
  settings: SharedSettings,
): Promise<Pick<Status, 'problems' | 'failed_deliveries'>> {
  const inUse = channelIds(settings);
  const queued = await queuedDeliveries(db);
  const emails = queued.filter(({ channel }) => channel === EMAIL_CHANNEL);
  const posts = queued.filter(({ channel }) => channel !== EMAIL_CHANNEL);
  const setAside = queued.flatMap(({ key, error, set_aside_at }) =>
    set_aside_at ? [{ id: key, cause: error ?? '', failed_at: set_aside_at.toISOString() }] : [],
  );
  return {
    problems: [...problemsOf(posts, inUse, WEBHOOK), ...problemsOf(emails, inUse, EMAIL)],
    failed_deliveries: setAside.slice(-MAX_LISTED),
  };
}

function problemsOf(queued: QueuedDelivery[], inUse: string[], words: Wording): string[] {
  const setAside = queued.filter(({ set_aside_at }) => set_aside_at);
  const waiting = queued.filter(({ set_aside_at }) => !set_aside_at);
  const orphaned = waiting.filter(({ channel }) => !inUse.includes(channel));
  const problems = [...new Set(waiting.flatMap(({ error }) => error ?? []))];
  if (setAside.length > 0) {
    problems.push(
      `${words.setAside}: ${setAside.length}. ${setAside.at(-1)?.error} ${words.fix}, then run "tocsin retry", ${DISCARD}`,
    );
  }
  if (orphaned.length > 0) problems.push(`${words.orphaned}: ${orphaned.length}. ${words.restore}, ${DISCARD}`);
  return problems;
}

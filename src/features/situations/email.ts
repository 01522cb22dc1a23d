// Tells `immediate` subscribers about a situation in the city. An email is made from figures, so it quotes no post.
import type { Draft } from '../../domain/situations/draft.ts';
import { dateInWords, sentence } from '../../domain/situations/wording.ts';
import { select, type Transaction } from '../../platform/postgres/database.ts';
import type { SharedSettings } from '../../platform/postgres/shared-settings.ts';
import { type Block, composeEmail, queueEmail } from '../notifications/index.ts';
import { type Subscription, subscriptionFootnote } from '../subscriptions/index.ts';
import { matches } from './matches.ts';
import { isGoingOn, type Stored } from './store.ts';

interface Update {
  stored: Stored;
  /** What the evidence said before this update. */
  before: Draft | undefined;
  /** What this update announced. */
  event: Stored['announced'] | undefined;
}

/** Queues one email for each address to which the update is news: it opened, worsened, or began to match. */
export async function emailSubscribers(
  tx: Transaction,
  { emailFrom, dashboardUrl }: SharedSettings,
  subscribers: Map<string, Subscription[]>,
  { stored, before, event }: Update,
  today: string,
): Promise<void> {
  const { id, draft, announcements } = stored;
  if (draft.scope !== 'local' || !isGoingOn(stored, today) || subscribers.size === 0) return;
  const told = await toldOf(tx, id);
  for (const [address, subscriptions] of subscribers) {
    const matching = subscriptions.filter((each) => matches(draft, each));
    const matchedBefore = before && subscriptions.some((each) => matches(before, each));
    if (matching.length === 0 || (!event && (matchedBefore || told.has(address)))) continue;
    const isWorse = event === 'worsened' && (matchedBefore || told.has(address));
    const email = composeEmail(
      {
        subject: `${isWorse ? 'Worse' : 'New'}: ${draft.title}`,
        blocks: [...describe(stored, today, dashboardUrl), subscriptionFootnote(matching)],
      },
      emailFrom,
    );
    await queueEmail(tx, address, `situation-${id}-${announcements + (event ? 1 : 0)}`, email);
    await tx.query('insert into situation_recipients values ($1, $2) on conflict do nothing', [id, address]);
  }
}

/** Whoever was told of a part that has been merged into it was told of the whole. */
async function toldOf(tx: Transaction, id: number): Promise<Set<string>> {
  const sql = `select address from situation_recipients
    where situation_id in (select id from stored_situations where id = $1 or merged_into = $1)`;
  return new Set((await select<{ address: string }>(tx, sql, id)).map(({ address }) => address));
}

function describe({ id, draft }: Stored, today: string, dashboardUrl?: string): Block[] {
  return [
    { text: draft.summary },
    { text: draft.reasons.length > 0 ? sentence(`ranked by: ${draft.reasons.join('; ')}`) : '' },
    { text: `It began on ${dateInWords(draft.first_day)}. This is how it stood on ${dateInWords(today)}.` },
    dashboardUrl
      ? { label: 'See the evidence', link: `${dashboardUrl.replace(/\/$/, '')}/situations/${id}` }
      : { text: `The evidence is on the dashboard, and in "tocsin situations show ${id}".` },
    { footnote: 'Found by Tocsin. Reports, complaints and news are unverified.' },
  ];
}

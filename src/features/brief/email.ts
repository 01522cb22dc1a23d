// Sends the brief to `daily` and `weekly` subscribers. Mail programs drop SVG, so the charts are in an attachment.
import type { BriefCadence } from '../../domain/email.ts';
import type { Context } from '../../platform/context.ts';
import { transaction } from '../../platform/postgres/database.ts';
import { sharedSettings } from '../../platform/postgres/shared-settings.ts';
import { type Block, composeEmail, dropUnsent, queueEmail } from '../notifications/index.ts';
import { byUrgency, isGoingOn, matches, type Stored, situationsOn } from '../situations/index.ts';
import { describeFilter, type Subscription, subscribersOf, subscriptionFootnote } from '../subscriptions/index.ts';
import { briefOf } from './brief.ts';
import { briefHtml } from './html.ts';
import { type List, type Outline, outlineOf } from './outline.ts';

const DAYS = { daily: 1, weekly: 7 };

/** Queues today's brief for each address that has not had it. It replaces an earlier one that is still unsent. */
export async function queueBriefs(context: Context, cadence: BriefCadence): Promise<{ queued: number }> {
  const { db } = context;
  const subscribers = await subscribersOf(db, cadence);
  if (subscribers.size === 0) return { queued: 0 };
  const { emailFrom, dashboardUrl } = await sharedSettings(context);
  const brief = await briefOf(context, undefined, DAYS[cadence]);
  const { date } = brief;
  const outline = outlineOf(brief);
  const subject = cadence === 'weekly' ? outline.title.replace('Disease', 'Weekly disease') : outline.title;
  const attachments = [{ filename: `brief-${date}.html`, content: briefHtml(brief) }];
  const going = byUrgency(await situationsOn(db, 'local', date, date), date).filter((each) => isGoingOn(each, date));
  let queued = 0;
  for (const [address, subscriptions] of subscribers) {
    const blocks: Block[] = [
      { text: outline.lead },
      ...subscriptions.flatMap((subscription) => ownSection(subscription, going)),
      ...sections(outline),
      ...(dashboardUrl ? [{ label: 'Open the dashboard', link: dashboardUrl }] : []),
      { footnote: `${outline.footer} The attached file prints on one page, with the charts.` },
      subscriptionFootnote(subscriptions),
    ];
    await transaction(db, async (tx) => {
      const { rowCount } = await tx.query(
        `insert into brief_recipients as last values ($1, $2, $3)
         on conflict (address, cadence) do update set day = excluded.day where last.day < excluded.day`,
        [address, cadence, date],
      );
      if (rowCount === 0) return;
      const prefix = `brief-${cadence}-`;
      await dropUnsent(tx, address, prefix);
      await queueEmail(tx, address, prefix + date, composeEmail({ subject, blocks, attachments }, emailFrom));
      queued++;
    });
  }
  return { queued };
}

/** A filter adds a section and hides nothing, so that a quiet borough can't be taken for a quiet city. */
function ownSection(subscription: Subscription, going: Stored[]): Block[] {
  if (!subscription.disease && !subscription.borough) return [];
  const items = going
    .filter(({ draft }) => matches(draft, subscription))
    .map(({ draft }) => ({ label: draft.title, text: draft.summary }));
  return [
    { heading: `You follow ${describeFilter(subscription)}` },
    items.length > 0 ? { items } : { text: 'No such situation is going on.' },
  ];
}

function list({ items, note }: List): Block[] {
  return [{ items: items.map(({ tag, title, text }) => ({ label: `${tag}: ${title}`, text })) }, { text: note }];
}

function sections({ city, seasons, world, sources }: Outline): Block[] {
  const illnesses = seasons.map(({ cells: [illness, level, trend, latest, forecast] }) => ({
    label: illness,
    text: `Level: ${level}. Trend: ${trend}. ${latest}. Forecast: ${forecast}.`,
  }));
  return [
    { heading: 'In the city' },
    ...list(city),
    ...(illnesses.length > 0 ? [{ heading: 'The season' }, { items: illnesses }] : []),
    { heading: 'The world' },
    ...list(world),
    { heading: 'Sources' },
    ...sources.map((text) => ({ text })),
  ];
}

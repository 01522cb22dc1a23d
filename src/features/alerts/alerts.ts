import { isDeepStrictEqual } from 'node:util';
import { UsageError } from '../../domain/errors.ts';
import type { RecordJson } from '../../domain/results.ts';
import { daysBetween } from '../../domain/statistics/series.ts';
import type { Queryable, Transaction } from '../../platform/postgres/database.ts';
import type { Settings } from '../../platform/settings/schema.ts';
import { queueDeliveries, queueMessages, webhookId } from '../notifications/index.ts';
import { getRecords, recordJson } from '../records/index.ts';
import type { SeriesKind } from '../series/index.ts';
import { seriesTotals } from '../series/index.ts';
import {
  type Alert,
  type Announced,
  alertRecordIds,
  countAnnouncement,
  type Finding,
  getAlert,
  saveAlert,
  setAlertState,
} from './queries.ts';
import type { AlertEvent } from './webhook-message.ts';

/** How old an alert's last day may be for it to be news. Complaints and official counts are published late. */
const NEWS_DAYS: Record<SeriesKind, number> = { personal: 3, discussion: 3, watchlist: 3, complaints: 5, official: 21 };
/** Without another alerting day, it takes this much growth to be announced again. */
const GROWTH = 1.5;

export const KIND_NAMES: Record<SeriesKind, string> = {
  personal: 'personal reports',
  discussion: 'discussion',
  complaints: '311 complaints',
  official: 'official counts',
  watchlist: 'watchlist mentions',
};

export interface Found {
  finding: Finding;
  /** Asked for only if the alert is to be saved. */
  recordIds(): Promise<string[]>;
}

export interface Reconciling {
  settings: Settings;
  today: string;
  /** The stored alerts that these findings could be, or could have undone. */
  stored: (Alert & Announced)[];
  /** The days before this one are as they were, so an alert that lies within them keeps its records. */
  changedFrom?: string;
  isSame(alert: Alert, finding: Finding): boolean;
  /** Whether an alert that was not found again has been undone, and not merely left behind. */
  isUndone(alert: Alert): boolean;
}

/** Makes one series' stored alerts agree with what was found. Returns how many are new. */
export async function reconcileAlerts(tx: Transaction, found: Found[], how: Reconciling): Promise<number> {
  const unclaimed = new Set(how.stored);
  let raised = 0;
  for (const { finding, recordIds } of found) {
    const before = [...unclaimed].find((alert) => how.isSame(alert, finding));
    if (before) unclaimed.delete(before);
    else raised++;
    const id =
      before && stands(before, finding, how.changedFrom)
        ? before.id
        : await saveAlert(tx, finding, await recordIds(), before?.id);
    const event = eventFor(finding, before, how.today);
    if (event === 'grew') await setAlertState(tx, id, 'open');
    if (event) await announceAlert(tx, how.settings, id, event);
  }
  for (const alert of unclaimed) {
    if (alert.state === 'withdrawn' || !how.isUndone(alert)) continue;
    await setAlertState(tx, alert.id, 'withdrawn');
    if (alert.announcements > 0) await announceAlert(tx, how.settings, alert.id, 'withdrawn');
  }
  return raised;
}

function stands(alert: Alert, finding: Finding, changedFrom = ''): boolean {
  const isOver = finding.last_day < changedFrom;
  return isOver && alert.state !== 'withdrawn' && isDeepStrictEqual(alert, { ...alert, ...finding });
}

function eventFor(
  finding: Finding,
  before: (Alert & Announced) | undefined,
  today: string,
): AlertEvent['event'] | undefined {
  if (daysBetween(finding.last_day, today) > NEWS_DAYS[finding.kind]) return undefined;
  if (!before || before.announced_observed === null || before.state === 'withdrawn') return 'raised';
  const longer = finding.last_day > (before.announced_day ?? '') && finding.observed > before.announced_observed;
  return longer || finding.observed >= GROWTH * before.announced_observed ? 'grew' : undefined;
}

async function announceAlert(
  tx: Transaction,
  settings: Settings,
  id: number,
  event: AlertEvent['event'],
): Promise<void> {
  const number = await countAnnouncement(tx, id);
  const alert = await alertNumbered(tx, id);
  const value = JSON.stringify({ event, ...alert, record_ids: (await alertRecordIds(tx, id)).slice(0, 100) });
  await queueMessages(tx, [{ topic: settings.alertTopic, key: `alert/${id}`, value }]);
  await queueDeliveries(tx, (settings.webhooks ?? []).map(webhookId), `alert-${id}-${number}`, { event, alert });
}

export async function alertNumbered(db: Queryable, id: number): Promise<Alert> {
  const alert = await getAlert(db, id);
  if (!alert) throw new UsageError(`There is no alert ${id}. "tocsin alerts --all" lists them.`);
  return alert;
}

export function overlaps(a: Finding, b: Finding): boolean {
  return a.first_day <= b.last_day && b.first_day <= a.last_day;
}

/** The records behind an alert, the latest first. */
export async function alertRecords(db: Queryable, id: number): Promise<RecordJson[]> {
  const records = await getRecords(db, await alertRecordIds(db, id));
  return records.sort((a, b) => +b.time - +a.time).map(recordJson);
}

/** No alerts is good news only if there was something to judge. */
export async function whyNoAlerts(db: Queryable): Promise<string> {
  const { series, judged } = await seriesTotals(db);
  if (series === 0) return 'No alerts: nothing relevant has been collected, so there is nothing to judge.';
  if (judged === 0) return `No alerts: all ${series} series have too little history to be judged.`;
  return `No such alerts. Of ${series} series, ${judged} have enough history to be judged.`;
}

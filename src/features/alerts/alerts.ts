import { isDeepStrictEqual } from 'node:util';
import { currentCity } from '../../domain/city/current.ts';
import { UsageError } from '../../domain/errors.ts';
import type { RecordJson } from '../../domain/results.ts';
import { daysBetween } from '../../domain/statistics/series.ts';
import type { Queryable, Transaction } from '../../platform/postgres/database.ts';
import type { SharedSettings } from '../../platform/postgres/shared-settings.ts';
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
  markAnnounced,
  saveAlert,
  setAlertState,
} from './queries.ts';
import type { AlertEvent } from './webhook-message.ts';

/** Maximum age of an alert's last day for it to be announced. Complaints and official counts are published late. */
const MAX_ANNOUNCE_AGE_DAYS: Record<SeriesKind, number> = {
  personal: 3,
  discussion: 3,
  watchlist: 3,
  complaints: 5,
  official: 21,
};
/** An alert that has gained no new day must grow by this factor to be announced again. */
const REANNOUNCE_GROWTH = 1.5;

export function kindInWords(kind: SeriesKind): string {
  return {
    personal: 'personal reports',
    discussion: 'discussion',
    complaints: currentCity().words.complaints,
    official: 'official counts',
    watchlist: 'watchlist mentions',
  }[kind];
}

export interface Found {
  finding: Finding;
  /** Called only if the alert has to be saved. */
  recordIds(): Promise<string[]>;
}

export interface ReconcileOptions {
  settings: SharedSettings;
  today: string;
  /** The stored alerts that these findings may match or invalidate. */
  stored: (Alert & Announced)[];
  /** Days before this one are unchanged, so an alert that ends before it keeps its records. */
  changedFrom?: string;
  isSame(alert: Alert, finding: Finding): boolean;
  /** Whether an alert that was not found again is now invalid, as opposed to simply having ended. */
  isInvalidated(alert: Alert): boolean;
  /** After an upgrade, the last day that the older rules had evaluated. */
  knownUntil?: string;
  /** Whether an alert was not found again only because the rules have changed. */
  isOutdated?(alert: Alert): boolean;
}

/** Updates one series' stored alerts to match the findings. Returns the number of new alerts. */
export async function reconcileAlerts(tx: Transaction, found: Found[], options: ReconcileOptions): Promise<number> {
  const unmatched = new Set(options.stored);
  let raised = 0;
  for (const { finding, recordIds } of found) {
    // If several alerts have become one, that one is the first that an analyst has dealt with.
    const same = [...unmatched].filter((alert) => options.isSame(alert, finding));
    const before = same.find(isHandled) ?? same[0];
    if (before) unmatched.delete(before);
    else raised++;
    const id =
      before && isUnchanged(before, finding, options.changedFrom)
        ? before.id
        : await saveAlert(tx, finding, await recordIds(), before?.id);
    const event = eventFor(finding, before, options.today);
    // After an upgrade, the only news in days already seen is an alert that was missed and is still going on.
    const { knownUntil = '' } = options;
    if (event && (finding.last_day < knownUntil || (before && finding.last_day === knownUntil))) {
      await markAnnounced(tx, id);
      continue;
    }
    if (event === 'grew') await setAlertState(tx, id, 'open');
    if (event) await announceAlert(tx, options.settings, id, event);
  }
  for (const alert of unmatched) {
    if (alert.state === 'withdrawn' || !options.isInvalidated(alert)) continue;
    const isOutdated = options.isOutdated?.(alert) ?? false;
    if (isOutdated && isHandled(alert)) continue;
    await setAlertState(tx, alert.id, 'withdrawn');
    if (alert.announcements > 0 && !isOutdated) await announceAlert(tx, options.settings, alert.id, 'withdrawn');
  }
  return raised;
}

function isHandled({ state, acknowledged_at }: Alert): boolean {
  return state !== 'withdrawn' && acknowledged_at !== null;
}

function isUnchanged(alert: Alert, finding: Finding, changedFrom = ''): boolean {
  const isOver = finding.last_day < changedFrom;
  return isOver && alert.state !== 'withdrawn' && isDeepStrictEqual(alert, { ...alert, ...finding });
}

function eventFor(
  finding: Finding,
  before: (Alert & Announced) | undefined,
  today: string,
): AlertEvent['event'] | undefined {
  // The last day of an alert on a month or a quarter is that period's first day.
  const { step_days = 1 } = finding.settings;
  if (daysBetween(finding.last_day, today) > MAX_ANNOUNCE_AGE_DAYS[finding.kind] + (step_days > 7 ? step_days : 0))
    return undefined;
  if (!before || before.announced_observed === null || before.state === 'withdrawn') return 'raised';
  const longer = finding.last_day > (before.announced_day ?? '') && finding.observed > before.announced_observed;
  return longer || finding.observed >= REANNOUNCE_GROWTH * before.announced_observed ? 'grew' : undefined;
}

async function announceAlert(
  tx: Transaction,
  settings: SharedSettings,
  id: number,
  event: AlertEvent['event'],
): Promise<void> {
  const number = await countAnnouncement(tx, id);
  const alert = await requireAlert(tx, id);
  const value = JSON.stringify({ event, ...alert, record_ids: (await alertRecordIds(tx, id)).slice(0, 100) });
  await queueMessages(tx, [{ topic: settings.alertTopic, key: `alert/${id}`, value }]);
  if (settings.webhookEvents === 'alerts')
    await queueDeliveries(tx, (settings.webhooks ?? []).map(webhookId), `alert-${id}-${number}`, { event, alert });
}

export async function requireAlert(db: Queryable, id: number): Promise<Alert> {
  const alert = await getAlert(db, id);
  if (!alert) throw new UsageError(`There is no alert ${id}. "tocsin alerts --all" lists them.`);
  return alert;
}

export function overlaps(a: Finding, b: Finding): boolean {
  return a.first_day <= b.last_day && b.first_day <= a.last_day;
}

/** The records behind an alert, newest first. */
export async function alertRecords(db: Queryable, id: number): Promise<RecordJson[]> {
  const records = await getRecords(db, await alertRecordIds(db, id));
  return records.sort((a, b) => +b.time - +a.time).map(recordJson);
}

/** Explains an empty list of alerts, which is good news only if there was enough data to check. */
export async function explainNoAlerts(db: Queryable): Promise<string> {
  const { series, judged } = await seriesTotals(db);
  if (series === 0) return 'No alerts: nothing relevant has been collected, so there is nothing to check.';
  if (judged === 0) return `No alerts: all ${series} series have too little history to be checked.`;
  return `No matching alerts. Of ${series} series, ${judged} have enough history to be checked.`;
}

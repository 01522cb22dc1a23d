import { type Database, transaction } from '../../platform/postgres/database.ts';
import { type Found, type ReconcileOptions, reconcileAlerts } from './alerts.ts';
import { isSame } from './cluster-finding.ts';
import { type Alert, alertsOf } from './queries.ts';

/** Updates one series' cluster alerts to match a scan that ended on `lastDay`. Returns the number of new alerts. */
export function reconcileClusters(
  db: Database,
  series: string,
  found: Found[],
  { settings, today, lastDay }: Pick<ReconcileOptions, 'settings' | 'today'> & { lastDay: string },
): Promise<number> {
  return transaction(db, async (tx) => {
    const stored = await alertsOf(tx, 'cluster', series);
    // A cluster from an earlier day's scan that is not found again has ended. It was not wrong, so it stays.
    const isInvalidated = ({ last_day }: Alert): boolean => last_day >= lastDay;
    return reconcileAlerts(tx, found, { settings, today, stored, isSame, isInvalidated });
  });
}

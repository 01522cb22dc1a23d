import { type Queryable, select, type Transaction } from '../../../platform/postgres/database.ts';
import type { Outgoing } from '../../notifications/index.ts';

export interface DailyMetric {
  tag: string;
  value: string;
  day: string;
  mentions: number;
  score: number;
  sentiment: { negative: number; neutral: number; positive: number };
}

const METRIC_COLUMNS = `count(t.record_id) as mentions, coalesce(sum(t.score), 0) as score, json_build_object(
  'negative', count(*) filter (where sentiment = 'negative'), 'neutral', count(*) filter (where sentiment = 'neutral'),
  'positive', count(*) filter (where sentiment = 'positive')) as sentiment`;

/** Recounts each daily metric that the batch affected, including any that fell to zero. */
export function takeTouchedMetrics(tx: Transaction, batchId: number, listId: number): Promise<DailyMetric[]> {
  return select(
    tx,
    `with touched as (delete from batch_metrics where batch_id = $1 and list_id = $2 returning *)
     select k.tag, k.value, k.day, f.* from touched k, lateral (
       select ${METRIC_COLUMNS} from watch_terms t where (t.list_id, t.tag, t.value, t.day) = (k.list_id, k.tag, k.value, k.day)) f
     order by k.day, k.tag, k.value`,
    batchId,
    listId,
  );
}

/** Stores these messages as the last value sent for each key, and returns those whose value changed. */
export function keepChangedMetrics(tx: Transaction, listId: number, messages: Outgoing[]): Promise<Outgoing[]> {
  return select(
    tx,
    `insert into sent_metrics select topic, key, value, $1 from json_populate_recordset(null::outbox, $2)
     on conflict (topic, key) do update set value = excluded.value where sent_metrics.value <> excluded.value
     returning topic, key, value`,
    listId,
    JSON.stringify(messages),
  );
}

/** Metrics for the given range of days, or else for the `days` days up to the latest day with data. */
export function dailyMetrics(
  db: Queryable,
  listId: number,
  range: { since?: string; until?: string; days: number },
): Promise<DailyMetric[]> {
  return select(
    db,
    `select tag, value, day, ${METRIC_COLUMNS} from watch_terms t
     where list_id = $1 and day <= coalesce($3::date, 'infinity') and day >= coalesce($2::date,
       (select max(day) from watch_terms where list_id = $1 and day <= coalesce($3::date, 'infinity')) - $4::int + 1)
     group by tag, value, day order by day, tag, value`,
    listId,
    range.since,
    range.until,
    range.days,
  );
}

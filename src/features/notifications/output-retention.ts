import type { Context } from '../../platform/context.ts';
import { type Queryable, select } from '../../platform/postgres/database.ts';
import { loadStoredSettings, storeSettings } from '../../platform/postgres/stored-settings.ts';

const NAMES = ['outputRetentionDays'] as const;

/** The home remembers the setting, so that a command which lacks it can't delete what another was told to keep. */
export async function storeOutputRetention({ db, settings }: Context): Promise<void> {
  if (settings.outputRetentionDays !== undefined) await storeSettings(db, settings, NAMES);
}

/** Null if the embedded log keeps output topics for ever. */
export async function outputRetentionDays(db: Queryable): Promise<number | null> {
  const { outputRetentionDays: days } = await loadStoredSettings(db, NAMES);
  return typeof days === 'number' ? days : null;
}

/** Removes old messages from the embedded log's output topics. Kafka applies its own retention. */
export async function expireOutputTopics({ db, embeddedLog }: Context): Promise<void> {
  const days = await outputRetentionDays(db);
  if (days === null) return;
  const starts = await select<{ topic: string; offset: number }>(
    db,
    `select topic, coalesce((
       select "offset" from log_messages where topic = t.topic and logged_at >= now() - $1 * interval '1 day'
       order by "offset" limit 1), end_offset) as offset
     from output_topics join log_topics t using (topic)`,
    days,
  );
  await embeddedLog.mirror(starts.map((start) => ({ ...start, partition: 0 })));
}

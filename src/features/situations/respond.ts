// What an analyst does about a situation.
import { cityDay } from '../../domain/records/time.ts';
import type { Context } from '../../platform/context.ts';
import { lock, transaction } from '../../platform/postgres/database.ts';
import { sharedSettings } from '../../platform/postgres/shared-settings.ts';
import { announce } from './announce.ts';
import { addToLog, type Handling, requireStored } from './store.ts';

/** Acknowledges or closes a situation, or only adds a note to it. Acknowledging a closed situation takes the closing back. */
export async function respondTo(
  context: Context,
  id: number,
  action: Handling | 'note',
  note?: string,
  today: string = cityDay(new Date()),
): Promise<void> {
  const settings = await sharedSettings(context);
  await transaction(context.db, async (tx) => {
    await lock(tx, 'situations');
    const stored = await requireStored(tx, id);
    await addToLog(tx, stored.id, action, note?.trim() || undefined);
    if (action === 'note') return;
    await tx.query('update stored_situations set handled = $2, handled_extent = $3, handled_day = $4 where id = $1', [
      stored.id,
      action,
      stored.draft.extent,
      stored.draft.last_day,
    ]);
    await announce(tx, settings, { ...stored, handled: action }, today);
  });
}

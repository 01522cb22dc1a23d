// What an analyst does about a situation.
import { cityDay } from '../../domain/records/time.ts';
import type { Context } from '../../platform/context.ts';
import { lock, transaction } from '../../platform/postgres/database.ts';
import { sharedSettings } from '../../platform/postgres/shared-settings.ts';
import { announce } from './announce.ts';
import { addToLog, type Handling, requireStored } from './store.ts';

export interface Response {
  action: Handling | 'note';
  note?: string;
  by: string;
}

/** A response's action and details in the audit log. */
export function auditNameOf(action: Response['action']): [action: string, details: object] {
  if (action === 'acknowledged') return ['situation.acknowledge', {}];
  return action === 'note' ? ['situation.note', {}] : ['situation.close', { outcome: action }];
}

/** Acknowledges or closes a situation, or only adds a note to it. Acknowledging a closed situation takes the closing back. */
export async function respondTo(context: Context, id: number, { action, note, by }: Response): Promise<void> {
  const settings = await sharedSettings(context);
  await transaction(context.db, async (tx) => {
    await lock(tx, 'situations');
    const stored = await requireStored(tx, id);
    await addToLog(tx, stored.id, action, by, note?.trim() || undefined);
    if (action === 'note') return;
    await tx.query(
      'update stored_situations set handled = $2, handled_extent = $3, handled_day = $4, handled_by = $5 where id = $1',
      [stored.id, action, stored.draft.extent, stored.draft.last_day, by],
    );
    await announce(tx, settings, { ...stored, handled: action, handled_by: by }, cityDay(new Date()));
  });
}

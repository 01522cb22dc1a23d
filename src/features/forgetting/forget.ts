import { inPages } from '../../domain/pages.ts';
import { parseMessage } from '../../domain/records/parse.ts';
import type { SourceRecord } from '../../domain/records/record.ts';
import { DEFAULT_TOPIC } from '../../domain/records/topics.ts';
import type { Context } from '../../platform/context.ts';
import { transaction } from '../../platform/postgres/database.ts';
import { follow } from '../ingest/index.ts';
import { type DeletionCriteria, recordIdsToForget, rejectionIdsToForget } from './deletion-criteria.ts';
import { blankLogMessages, eraseRejections, lockOutWriters } from './erase.ts';

export interface Forgotten {
  records: number;
  rejected: number;
  ids: string[];
}

/** Finds the currently stored records that `forget` would remove. */
export async function findMatching({ db }: Context, criteria: DeletionCriteria): Promise<Forgotten> {
  const ids = await recordIdsToForget(db, criteria);
  return { records: ids.length, rejected: (await rejectionIdsToForget(db, criteria)).length, ids };
}

/**
 * Publishes a delete event for each record, so that they take the same path as a source's deletions. `drain` processes
 * all unread messages. It is called first so that no record is missed, and again to apply the delete events.
 */
export async function forget(
  context: Context,
  criteria: DeletionCriteria,
  drain: () => Promise<void>,
): Promise<Forgotten> {
  const { embeddedLog } = context;
  await drain();
  const found = await findMatching(context, criteria);
  // An id that is given explicitly is blocked from now on, even if its record has not arrived yet.
  const named = criteria.authors || criteria.before ? [] : (criteria.ids ?? []);
  const ids = new Set([...found.ids, ...named.filter((id) => !id.startsWith('rejected:'))]);
  await blankMatchingLogMessages(context, criteria, ids);
  await dropRejections(context, criteria);
  for await (const page of inPages(ids)) {
    await embeddedLog.append(
      page.map((id) => ({ topic: DEFAULT_TOPIC, value: Buffer.from(JSON.stringify({ deleted_id: id })) })),
    );
  }
  await drain();
  return found;
}

/** Blanks the matching messages in the embedded log, and adds the ids of records that exist only there to `ids`. */
async function blankMatchingLogMessages(
  context: Context,
  { authors, before, ids: named }: DeletionCriteria,
  ids: Set<string>,
): Promise<void> {
  const names = authors?.map((name) => name.toLowerCase());
  const matchesCriteria = ({ id, author, time }: SourceRecord, logged: Date): boolean =>
    ids.has(id) ||
    (!named && (names?.includes(author?.toLowerCase() ?? '') ?? true) && (!before || (time ?? logged) < before));
  const blank = [];
  for (const range of (await follow(context)).filter(({ log }) => log === 'embedded')) {
    for await (const { topic, offset, time, value } of context.embeddedLog.read(range, () => {})) {
      const parsed = parseMessage(value, topic);
      if (parsed.outcome !== 'record' || !matchesCriteria(parsed.record, time)) continue;
      blank.push({ topic, offset });
      ids.add(parsed.record.id);
    }
  }
  await blankLogMessages(context.db, blank);
}

export async function dropRejections({ db }: Context, criteria: DeletionCriteria): Promise<void> {
  const ids = await rejectionIdsToForget(db, criteria);
  await transaction(db, async (tx) => {
    await lockOutWriters(tx);
    await eraseRejections(tx, ids);
  });
}

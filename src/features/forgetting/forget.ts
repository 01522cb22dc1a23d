import { inPages } from '../../domain/pages.ts';
import { parseMessage } from '../../domain/records/parse.ts';
import type { SourceRecord } from '../../domain/records/record.ts';
import { DEFAULT_TOPIC } from '../../domain/records/topics.ts';
import type { Context } from '../../platform/context.ts';
import { transaction } from '../../platform/postgres/database.ts';
import type { Collection } from '../../platform/vectors/collection.ts';
import { beginVectorWrite, endVectorWrite, loadRecords } from '../indexing/index.ts';
import { follow } from '../ingest/index.ts';
import { type DeletionCriteria, recordIdsToForget, rejectionIdsToForget } from './deletion-criteria.ts';
import { blankLogMessages, eraseRejections, expireRecords, lockOutWriters } from './erase.ts';

const DAY_MS = 86_400_000;

export interface Forgotten {
  records: number;
  rejected: number;
  ids: string[];
}

/** What `forget` would remove of what is stored now. */
export async function findMatching({ db }: Context, unwanted: DeletionCriteria): Promise<Forgotten> {
  const ids = await recordIdsToForget(db, unwanted);
  return { records: ids.length, rejected: (await rejectionIdsToForget(db, unwanted)).length, ids };
}

/**
 * Publishes a delete event for each record, so that they go the way a source's deletions do. `drain` processes all that
 * is unread: first so that nothing is missed, and then for the events.
 */
export async function forget(
  context: Context,
  unwanted: DeletionCriteria,
  drain: () => Promise<void>,
): Promise<Forgotten> {
  const { embeddedLog } = context;
  await drain();
  const found = await findMatching(context, unwanted);
  // An id that is named outright is refused from now on, even if it has not arrived yet.
  const named = unwanted.authors || unwanted.before ? [] : (unwanted.ids ?? []);
  const ids = new Set([...found.ids, ...named.filter((id) => !id.startsWith('rejected:'))]);
  await blankRetained(context, unwanted, ids);
  await dropRejections(context, unwanted);
  for await (const page of inPages(ids)) {
    await embeddedLog.append(
      page.map((id) => ({ topic: DEFAULT_TOPIC, value: Buffer.from(JSON.stringify({ deleted_id: id })) })),
    );
  }
  await drain();
  return found;
}

/** Adds to `ids` those of the unwanted records that only the log holds. */
async function blankRetained(
  context: Context,
  { authors, before, ids: named }: DeletionCriteria,
  ids: Set<string>,
): Promise<void> {
  const names = authors?.map((name) => name.toLowerCase());
  const isUnwanted = ({ id, author, time }: SourceRecord, logged: Date): boolean =>
    ids.has(id) ||
    (!named && (names?.includes(author?.toLowerCase() ?? '') ?? true) && (!before || (time ?? logged) < before));
  const blank = [];
  for (const range of (await follow(context)).filter(({ log }) => log === 'embedded')) {
    for await (const { topic, offset, time, value } of context.embeddedLog.read(range, () => {})) {
      const parsed = parseMessage(value, topic);
      if (parsed.outcome !== 'record' || !isUnwanted(parsed.record, time)) continue;
      blank.push({ topic, offset });
      ids.add(parsed.record.id);
    }
  }
  await blankLogMessages(context.db, blank);
}

async function dropRejections({ db }: Context, unwanted: DeletionCriteria): Promise<void> {
  const ids = await rejectionIdsToForget(db, unwanted);
  await transaction(db, async (tx) => {
    await lockOutWriters(tx);
    await eraseRejections(tx, ids);
  });
}

export async function expire(context: Context, collection: Collection): Promise<{ expired: number }> {
  const { db, settings } = context;
  if (settings.retentionDays === undefined) return { expired: 0 };
  const before = new Date(Date.now() - settings.retentionDays * DAY_MS);
  await dropRejections(context, { before });
  for (let expired = 0; ; ) {
    const { ids, write } = await transaction(db, async (tx) => {
      await lockOutWriters(tx);
      const some = await expireRecords(tx, before, 1000);
      // Noted in the same transaction, so that Chroma follows even if this process dies now.
      return { ids: some, write: await beginVectorWrite(tx, some) };
    });
    await loadRecords(db, collection, ids);
    await endVectorWrite(db, write);
    if (ids.length === 0) return { expired };
    expired += ids.length;
  }
}

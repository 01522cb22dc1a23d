import { randomUUID } from 'node:crypto';
import { messageOf, TocsinError } from '../../domain/errors.ts';
import type { Database } from '../../platform/postgres/database.ts';
import { ChromaRejection, type Entry } from '../../platform/vectors/chroma.ts';
import type { Collection } from '../../platform/vectors/collection.ts';
import { type Failure, stageFailure } from '../records/index.ts';
import { beginVectorWrite, endVectorWrite } from './vector-writes.ts';

/**
 * Chroma refuses a whole request for one bad entry, so the request is halved until that entry is alone. An entry is
 * blamed only if it is refused both before and after a known-good one is accepted. Otherwise this throws.
 */
export async function upsertIsolatingFailures(
  db: Database,
  collection: Collection,
  entries: (Entry & { version: string })[],
): Promise<Failure[]> {
  const [first] = entries;
  if (!first || !(await rejectionOf(collection, entries))) return [];
  await requireWritable(db, collection, first.vector.length);
  if (entries.length === 1) {
    const rejection = await rejectionOf(collection, entries);
    return rejection ? [{ id: first.id, version: first.version, reason: stageFailure('load', rejection) }] : [];
  }
  const half = entries.length >> 1;
  return [
    ...(await upsertIsolatingFailures(db, collection, entries.slice(0, half))),
    ...(await upsertIsolatingFailures(db, collection, entries.slice(half))),
  ];
}

async function rejectionOf(collection: Collection, entries: Entry[]): Promise<ChromaRejection | undefined> {
  try {
    await collection.upsert(entries);
    return undefined;
  } catch (error) {
    if (error instanceof ChromaRejection) return error;
    throw error;
  }
}

/** Writes and removes an entry that has the shape of a record's, and none of its content. */
async function requireWritable(db: Database, collection: Collection, dimensions: number): Promise<void> {
  const id = `write-check:${randomUUID()}`;
  const vector = new Float32Array(dimensions).fill(dimensions ** -0.5);
  const metadata = { source: 'write-check', timestamp_ms: 0, confidence: 0.5, diseases: ['none'], borough: null };
  // If this process dies, the background check finds no record with this id, and removes the entry.
  const write = await beginVectorWrite(db, [id]);
  const rejection = await rejectionOf(collection, [{ id, vector, document: 'Write check', metadata }]);
  if (!rejection) await collection.remove([id]);
  await endVectorWrite(db, write);
  if (!rejection) return;
  throw new TocsinError(
    `Chroma refuses every write, even of a known-good entry (${messageOf(rejection)}). ` +
      'Check Chroma, and any proxy in front of it. The records are safe in Postgres.',
  );
}

import { inPages } from '../../domain/pages.ts';
import type { Database } from '../../platform/postgres/database.ts';
import type { Entry } from '../../platform/vectors/chroma.ts';
import type { Collection } from '../../platform/vectors/collection.ts';
import { metadataOf } from '../../platform/vectors/metadata.ts';
import { passageHash, passageOf, passageText } from '../../platform/vectors/passage.ts';
import type { Failure } from '../records/index.ts';
import { recordPages } from '../records/index.ts';
import { belongsInChroma } from './embed.ts';
import { getEmbeddings, markIndexed } from './embedding-queries.ts';
import { upsertIsolatingFailures } from './isolate-failures.ts';
import { beginVectorWrite, checkDueWrites, endVectorWrite } from './vector-writes.ts';

const RECORDS_PER_WRITE = 500;

export interface Loaded {
  loaded: number;
  failures: Failure[];
}

/** What Chroma should hold under an id, apart from the vector. Null if it should hold nothing. */
type Wanted = (Omit<Entry, 'vector'> & { hash: string; version: string }) | null;

/** Brings Chroma in sync with Postgres for these ids. Every write to Chroma goes through here. */
export async function loadRecords(db: Database, collection: Collection, ids: string[]): Promise<Loaded> {
  const total: Loaded = { loaded: 0, failures: [] };
  for await (const page of inPages(ids, undefined, RECORDS_PER_WRITE)) {
    // If this attempt dies before verifying its write, the row remains, and a background job verifies it later.
    const write = await beginVectorWrite(db, page);
    const { loaded, failures } = await loadPage(db, collection, page);
    await endVectorWrite(db, write);
    total.loaded += loaded;
    total.failures.push(...failures);
  }
  return total;
}

/**
 * Writes, then rereads Postgres, and repeats until nothing has changed in between. Chroma has no conditional write, so
 * this is what stops a slow attempt from overwriting a newer version with an old one.
 */
async function loadPage(db: Database, collection: Collection, ids: string[]): Promise<Loaded> {
  const written = new Map<string, string>();
  const inChroma = new Map<string, string>();
  let failures: Failure[] = [];
  for (;;) {
    const changed = [...(await wantedEntries(db, ids))].filter(
      ([id, want]) => written.get(id) !== JSON.stringify(want),
    );
    if (changed.length === 0) break;
    const wanted = changed.flatMap(([, want]) => want ?? []);
    const hashes = wanted.map((want) => want.hash);
    const embeddings = await getEmbeddings(db, collection.model, hashes);
    // A record with no vector yet was changed by another batch, which will embed and load it.
    const entries = wanted.flatMap((want) => {
      const vector = embeddings.get(want.hash)?.vector;
      return vector ? { ...want, vector } : [];
    });
    await collection.remove(changed.filter(([, want]) => want === null).map(([id]) => id));
    const rewritten = new Set(changed.map(([id]) => id));
    failures = failures.filter(({ id }) => !rewritten.has(id));
    failures.push(...(await upsertIsolatingFailures(db, collection, entries)));
    for (const [id, want] of changed) {
      written.set(id, JSON.stringify(want));
      inChroma.delete(id);
    }
    for (const { id, hash } of entries) inChroma.set(id, hash);
  }
  for (const { id } of failures) inChroma.delete(id);
  await markIndexed(db, inChroma);
  return { loaded: inChroma.size, failures };
}

async function wantedEntries(db: Database, ids: string[]): Promise<Map<string, Wanted>> {
  const wanted = new Map<string, Wanted>(ids.map((id) => [id, null]));
  for await (const page of recordPages(db, ids)) {
    for (const record of page.filter(belongsInChroma)) {
      const passage = passageOf(record);
      const { id } = record;
      wanted.set(id, {
        id,
        version: record.version,
        hash: passageHash(passage),
        document: passageText(passage),
        metadata: metadataOf(record),
      });
    }
  }
  return wanted;
}

/** Repairs what writes that never reported back may have left in Chroma. */
export function checkUnfinishedWrites(db: Database, collection: Collection): Promise<void> {
  // Not `loadRecords`, which would register one more unfinished write at each failure.
  return checkDueWrites(db, async (ids) => {
    for await (const page of inPages(ids, undefined, RECORDS_PER_WRITE)) await loadPage(db, collection, page);
  });
}

import {
  type Database,
  LOCKS,
  lock,
  type Queryable,
  select,
  type Transaction,
  transaction,
} from '../../platform/postgres/database.ts';
import { lockRecords } from '../records/index.ts';

export interface Embedding {
  vector: Float32Array;
  created_at: Date;
}

/** Copying aligns the bytes, which may be unaligned in a pooled Buffer. */
const floats = (bytes: Buffer): Float32Array => new Float32Array(new Uint8Array(bytes).buffer);

export async function cachedHashes(db: Queryable, model: string, hashes: string[]): Promise<Set<string>> {
  const rows = await select<{ hash: string }>(
    db,
    'select hash from embeddings where model = $1 and hash = any($2)',
    model,
    hashes,
  );
  return new Set(rows.map((row) => row.hash));
}

export async function getEmbeddings(db: Queryable, model: string, hashes: string[]): Promise<Map<string, Embedding>> {
  const rows = await select<{ hash: string; vector: Buffer; created_at: Date }>(
    db,
    'select hash, vector, created_at from embeddings where model = $1 and hash = any($2)',
    model,
    hashes,
  );
  return new Map(rows.map(({ hash, vector, created_at }) => [hash, { vector: floats(vector), created_at }]));
}

/** Waits for any other worker that is embedding one of these texts. */
export async function claimTexts(tx: Transaction, hashes: string[]): Promise<void> {
  await tx.query(
    `select pg_advisory_xact_lock($1, key) from (select hashtext(hash) as key from unnest($2::text[]) hash order by 1) k`,
    [LOCKS.embed, hashes],
  );
}

/**
 * Links records to vectors before the vectors are looked up, so that forgetting a record deletes exactly the vectors
 * that no other record uses.
 */
export async function saveEmbeddingUses(db: Database, uses: { id: string; hash: string }[]): Promise<void> {
  if (uses.length === 0) return;
  await transaction(db, async (tx) => {
    await lock(tx, 'forget', 'shared');
    await tx.query(
      `insert into embedding_uses select * from unnest($1::text[], $2::text[]) u (id, hash)
       where (select not expired from records where id = u.id) order by 1 on conflict do nothing`,
      [uses.map(({ id }) => id), uses.map(({ hash }) => hash)],
    );
  });
}

/** Stores the vectors, except those whose records were forgotten in the meantime. */
export async function addEmbeddings(tx: Transaction, model: string, vectors: Map<string, Float32Array>): Promise<void> {
  await lock(tx, 'forget', 'shared');
  await tx.query(
    `insert into embeddings (model, hash, vector) select $1, * from unnest($2::text[], $3::bytea[]) v (hash, vector)
     where (select true from embedding_uses where hash = v.hash limit 1) on conflict do nothing`,
    [model, [...vectors.keys()], [...vectors.values()].map((v) => Buffer.from(v.buffer, v.byteOffset, v.byteLength))],
  );
}

/** Marks these records as loaded into Chroma. `loaded` maps each record id to its embedding hash. */
export async function markIndexed(db: Database, loaded: Map<string, string>): Promise<void> {
  if (loaded.size === 0) return;
  const ids = [...loaded.keys()];
  await transaction(db, async (tx) => {
    await lockRecords(tx, ids);
    await tx.query(
      `update records r set embedding_hash = l.hash from unnest($1::text[], $2::text[]) l (id, hash)
       where r.id = any($1) and r.id = l.id and r.state in ('indexed', 'pending')
         and r.embedding_hash is distinct from l.hash`,
      [ids, [...loaded.values()]],
    );
  });
}

/** The vectors that Chroma holds for these records, by record id. */
export async function recordVectors(db: Queryable, model: string, ids: string[]): Promise<Map<string, Float32Array>> {
  const rows = await select<{ id: string; vector: Buffer }>(
    db,
    'select r.id, e.vector from records r join embeddings e on e.model = $1 and e.hash = r.embedding_hash where r.id = any($2)',
    model,
    ids,
  );
  return new Map(rows.map(({ id, vector }) => [id, floats(vector)]));
}

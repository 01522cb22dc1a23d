import { Random } from '../../src/features/demo/random.ts';
import { collectionOf } from '../../src/features/indexing/collection.ts';
import { getEmbeddings } from '../../src/features/indexing/embedding-queries.ts';
import { getRecords } from '../../src/features/records/read-records.ts';
import type { Context } from '../../src/platform/context.ts';
import { select } from '../../src/platform/postgres/database.ts';
import type { Entry } from '../../src/platform/vectors/chroma.ts';
import { metadataOf } from '../../src/platform/vectors/metadata.ts';
import { passageOf, passageText } from '../../src/platform/vectors/passage.ts';

const PER_WRITE = 2000;
/** This much noise gives a cosine similarity of about 0.85 to the original vector. */
const NOISE = 0.11;

function near(vector: Float32Array, random: Random): Float32Array {
  const moved = vector.map((value) => value + NOISE * (random.next() - 0.5));
  const length = Math.hypot(...moved);
  return moved.map((value) => value / length);
}

/** Stores a vector for each planned indexed record, close to its seed record's vector, in Postgres and in Chroma. */
export async function addVectors(context: Context): Promise<void> {
  const { db } = context;
  const collection = await collectionOf(context);
  const planned = await select<{ id: string; seed: string }>(
    db,
    "select p.id, s.embedding_hash as seed from planned p join records s on s.id = p.seed where p.state = 'indexed' order by n",
  );
  const seeds = await getEmbeddings(db, collection.model, [...new Set(planned.map(({ seed }) => seed))]);
  const random = new Random(1, 'vectors');
  for (let start = 0; start < planned.length; start += PER_WRITE) {
    const page = new Map(planned.slice(start, start + PER_WRITE).map(({ id, seed }) => [id, seeds.get(seed)?.vector]));
    const records = await getRecords(db, [...page.keys()]);
    const entries = records.map((record): Entry => {
      const seed = page.get(record.id);
      if (!seed) throw new Error(`The seed record of ${record.id} has no vector.`);
      const document = passageText(passageOf(record));
      return { id: record.id, vector: near(seed, random), document, metadata: metadataOf(record) };
    });
    await collection.upsert(entries);
    await db.query(
      `with added as (select * from unnest($2::text[], $3::text[], $4::bytea[]) a (id, hash, vector)),
         uses as (insert into embedding_uses (record_id, hash) select id, hash from added)
       insert into embeddings (model, hash, vector) select $1, hash, vector from added`,
      [
        collection.model,
        records.map(({ id }) => id),
        records.map(({ embedding_hash }) => embedding_hash),
        entries.map(({ vector }) => Buffer.from(vector.buffer)),
      ],
    );
  }
}

import { inPages } from '../../domain/pages.ts';
import { type Database, transaction } from '../../platform/postgres/database.ts';
import type { Model } from '../../platform/vectors/model.ts';
import { type Passage, passageHash, passageOf } from '../../platform/vectors/passage.ts';
import type { Failure } from '../records/index.ts';
import { recordPages, type StoredRecord, stageFailure } from '../records/index.ts';
import { addEmbeddings, cachedHashes, claimTexts, saveEmbeddingUses } from './embedding-queries.ts';

/** Small enough that the transaction which locks them ends long before Postgres's idle timeout. */
const TEXTS_PER_CLAIM = 16;

export interface Embedder {
  name: string;
  /** Called only when a text has no stored vector. */
  load(): Promise<Model>;
}

export function belongsInChroma({ state, expired }: StoredRecord): boolean {
  return !expired && (state === 'indexed' || state === 'pending');
}

/** Stores a vector for each of these records that needs one. No text is embedded twice, even by two workers. */
export async function embedRecords(
  db: Database,
  embedder: Embedder,
  ids: string[],
): Promise<{ embedded: number; failures: Failure[] }> {
  const texts = new Map<string, { passage: Passage; records: Omit<Failure, 'reason'>[] }>();
  for await (const page of recordPages(db, ids)) {
    for (const record of page.filter(belongsInChroma)) {
      const passage = passageOf(record);
      const hash = passageHash(passage);
      texts.set(hash, {
        passage,
        records: [...(texts.get(hash)?.records ?? []), { id: record.id, version: record.version }],
      });
    }
  }
  await saveEmbeddingUses(
    db,
    [...texts].flatMap(([hash, text]) => text.records.map(({ id }) => ({ id, hash }))),
  );
  for (const hash of await cachedHashes(db, embedder.name, [...texts.keys()])) texts.delete(hash);

  let embedded = 0;
  const failures: Failure[] = [];
  for await (const page of inPages(texts, undefined, TEXTS_PER_CLAIM)) {
    const model = await embedder.load();
    const hashes = page.map(([hash]) => hash);
    await transaction(db, async (tx) => {
      await claimTexts(tx, hashes);
      const done = await cachedHashes(tx, embedder.name, hashes);
      const vectors = new Map<string, Float32Array>();
      for (const [hash, text] of page.filter(([hash]) => !done.has(hash))) {
        try {
          vectors.set(hash, await model.embed(text.passage));
        } catch (error) {
          await model.check();
          failures.push(...text.records.map((record) => ({ ...record, reason: stageFailure('embed', error) })));
        }
      }
      await addEmbeddings(tx, embedder.name, vectors);
      embedded += vectors.size;
    });
  }
  return { embedded, failures };
}

import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { TocsinError } from '../../domain/errors.ts';
import { inPages } from '../../domain/pages.ts';
import { writeAtomically } from '../../platform/files/write-file.ts';
import type { Database } from '../../platform/postgres/database.ts';
import { metadataOf } from '../../platform/vectors/metadata.ts';
import { passageHash, passageOf, passageText } from '../../platform/vectors/passage.ts';
import { type Embedding, getEmbeddings } from '../indexing/index.ts';
import type { RecordFilter } from '../records/index.ts';
import { type FullRecord, streamRecords } from '../records/index.ts';

const FILE_NAME = /^embeddings_batch_\d{5}\.json$/;

/**
 * Writes the Spark pipeline's embedding files: JSON arrays of indexed records, and a summary. Returns the row count.
 */
export async function exportEmbeddings(
  db: Database,
  filter: RecordFilter,
  folder: string,
  model: string,
): Promise<number> {
  const files: string[] = [];
  const seen = { diseases: new Set<string>(), boroughs: new Set<string>(), severity_levels: new Set<string>() };
  let total = 0;
  let dimensions: number | null = null;
  for await (const page of inPages(
    streamRecords(db, { ...filter, state: 'indexed', expired: false }),
    (row) => row.original.length,
  )) {
    const hashOf = (record: FullRecord): string => passageHash(passageOf(record));
    const embeddings = await getEmbeddings(db, model, page.map(hashOf));
    const documents = page.map((record) => {
      const embedding = embeddings.get(hashOf(record));
      if (!embedding) throw new TocsinError(`${record.id} has no vector from ${model}. Run "tocsin reindex" first.`);
      dimensions = embedding.vector.length;
      for (const disease of record.diseases) seen.diseases.add(disease);
      if (record.borough) seen.boroughs.add(record.borough);
      seen.severity_levels.add(record.severity);
      return documentOf(record, embedding, model);
    });
    const name = `embeddings_batch_${String(files.length).padStart(5, '0')}.json`;
    await writeAtomically(join(folder, name), [`[\n${documents.join(',\n')}\n]\n`]);
    files.push(name);
    total += page.length;
  }
  const summary = {
    total_embeddings: total,
    embedding_model: model,
    embedding_dim: dimensions,
    created_at: new Date(),
    files,
    sample_metadata: Object.fromEntries(Object.entries(seen).map(([name, values]) => [name, [...values].sort()])),
  };
  await writeAtomically(join(folder, 'embedding_summary.json'), [`${JSON.stringify(summary, null, 2)}\n`]);
  // Files left by an earlier, longer export would be read as part of this one.
  for (const name of await readdir(folder)) {
    if (FILE_NAME.test(name) && !files.includes(name)) await rm(join(folder, name));
  }
  return total;
}

function documentOf(record: FullRecord, { vector, created_at }: Embedding, model: string): string {
  const document = JSON.stringify({
    id: record.id,
    vector: Array.from(vector),
    text: passageText(passageOf(record)),
    metadata: { ...metadataOf(record), diseases: record.diseases, symptoms: record.symptoms },
    embedding_model: model,
    embedding_dim: vector.length,
    created_at,
  });
  // Spliced in as text: parsing it would round ids past 2^53.
  return `${document.slice(0, -1)},"original_record":${record.original}}`;
}

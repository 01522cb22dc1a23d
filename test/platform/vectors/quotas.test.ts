import { expect, inject, test } from 'vitest';
import { collectionOf } from '../../../src/features/indexing/collection.ts';
import { reindex } from '../../../src/features/indexing/reindex.ts';
import { parseQuery, search } from '../../../src/features/search/search.ts';
import { chromaProxy } from '../../support/faulty-proxies.ts';
import { newPipeline } from '../../support/stages.ts';
import { post } from '../../support/store.ts';

test("behind Chroma Cloud's default quotas, writes, searches, reindexing and deletion all work", async () => {
  const proxy = await chromaProxy(inject('servers').chroma);
  proxy.intercept = (operation, { ids = [], n_results = 0, limit = 0 }) => {
    const tooMany = Math.max(n_results, limit ?? 0, operation === 'query' ? 0 : ids.length) > 300;
    return tooMany || ids?.some((id) => Buffer.byteLength(id) > 128)
      ? [422, 'Quota exceeded: request too large']
      : undefined;
  };
  const pipeline = await newPipeline({ chromaUrl: proxy.url });
  const long = 'x'.repeat(200);
  // The texts differ, because Chroma is slow to update one of hundreds of identical vectors.
  const posts = Array.from({ length: 400 }, (_, n) => post(`p${n}`, `Flu, day ${n}`));
  expect(await pipeline.ingest([...posts, post(long, 'My son has measles')])).toMatchObject({ indexed: 401 });

  const found = await search(
    pipeline,
    parseQuery(pipeline.settings, 'a child with a rash', { limit: 1000, source: 'other' }),
  );
  expect(found[0].id).toBe(`other:${long}`);
  expect(await reindex(pipeline, {})).toMatchObject({ vectors: 401, removed: 0, failures: [] });
  await (await collectionOf(pipeline)).remove([`other:${long}`]);
  expect(await pipeline.collection.count()).toBe(400);
});

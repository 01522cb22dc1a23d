import { expect, test } from 'vitest';
import { nearestMatching } from '../../../src/features/search/nearest.ts';
import { newPipeline } from '../../support/stages.ts';
import { post } from '../../support/store.ts';

test('returns the nearest matches for both broad and narrow filters, even when Chroma lacks some vectors', async () => {
  const { db, collection, embedder, ingest } = await newPipeline();
  const flu = Array.from({ length: 30 }, (_, day) =>
    post(`flu${day}`, `Flu day ${day}`, { created_at: new Date(Date.UTC(2020 + day, 0, 2)).toISOString() }),
  );
  await ingest([...flu, post('m1', 'My son has measles'), post('m2', 'Measles closed a school in Queens')]);
  const vector = await (await embedder.load()).embed({ words: 'Flu day', labels: '' });
  const all = (await collection.nearest(vector, 100)).map(({ id }) => id);
  const found = async (filter) =>
    (await nearestMatching(db, collection, vector, { limit: 2, filter })).map(({ id }) => id);

  expect(all).toHaveLength(32);
  expect(await found({ disease: 'Influenza' })).toEqual(all.slice(0, 2));
  expect(await found({ disease: 'Measles' })).toEqual(all.slice(30));
  expect(await found({ disease: 'Measles', borough: 'Bronx' })).toEqual([]);
  await collection.remove(['other:m1']);
  expect(await found({ disease: 'Measles' })).toEqual(['other:m2']);
  await collection.remove(['other:m2']);
  expect(await found({ disease: 'Measles' })).toEqual([]);
});

import { expect, test } from 'vitest';
import { nearestMatching } from '../../../src/features/search/nearest.ts';
import { parseQuery, search } from '../../../src/features/search/search.ts';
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
    (await nearestMatching(db, collection, vector, { limit: 2, filter, text: '', diseases: [] })).map(({ id }) => id);

  expect(all).toHaveLength(32);
  expect(await found({ disease: 'Influenza' })).toEqual(all.slice(0, 2));
  expect(await found({ disease: 'Measles' })).toEqual(all.slice(30));
  expect(await found({ disease: 'Measles', borough: 'Bronx' })).toEqual([]);
  const among = async () => (await collection.nearestAmong(['other:m1', 'other:m2'], vector, 2)).map(({ id }) => id);
  await collection.remove(['other:m1']);
  expect(await among()).toEqual(['other:m2']);
  await collection.remove(['other:m2']);
  expect(await among()).toEqual([]);
});

test('a record that the vector index misses is found by its words or its disease, with the same score', async () => {
  const pipeline = await newPipeline();
  const flu = Array.from({ length: 30 }, (_, n) => post(`flu${n}`, `I have the flu, day ${n}`));
  await pipeline.ingest([...flu, post('rare', "My son has measles after O'Malley's daycare in Astoria")]);
  const best = async (text, filters = {}) =>
    (await search(pipeline, parseQuery(pipeline.settings, text, { limit: 1, ...filters })))[0];
  const queries = ['measles', 'sarampión', 'daycares', "o'malley & (daycare | !x) \\ ':*"];
  const before = [];
  for (const query of queries) before.push(await best(query));

  await pipeline.collection.remove(['other:rare']);
  for (const [n, query] of queries.entries()) {
    expect(await best(query)).toMatchObject({ id: before[n].id, score: expect.closeTo(before[n].score, 3) });
  }
  expect(before[0].id).toBe('other:rare');
  expect((await best('measles', { disease: 'flu' })).id).toMatch(/^other:flu/);
});

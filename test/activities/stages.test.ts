import { describe, expect, test, vi } from 'vitest';
import { checkUnfinishedWrites, loadRecords } from '../../src/features/indexing/load.ts';
import { select } from '../../src/platform/postgres/database.ts';
import { newPipeline, STAGES } from '../support/stages.ts';
import { post } from '../support/store.ts';

const STORY = 'Clinics across the city report that flu visits have gone up for the third week in a row';
const at = (day) => ({ created_at: `2026-02-${String(day).padStart(2, '0')}T12:00:00Z` });

test('every message gets one outcome, and the outcome counts add up', async () => {
  const { ingest } = await newPipeline();
  const counts = await ingest([
    post('a', STORY, at(1)),
    post('b', STORY, at(2)),
    post('c', 'A fine day for the ferry'),
    post('c', 'A fine day for the ferry'),
    { date: '2026-02-01', metric: 'Influenza visits', value: 4 },
    '{"broken": ',
    null,
  ]);
  const ones = { indexed: 1, duplicate: 1, irrelevant: 1, repeated: 1, observation: 1, rejected: 1, skipped: 1 };
  expect(counts).toEqual({ read: 7, ...ones });
});

test('each stage may run twice at once, and again after the commit', async () => {
  const pipeline = await newPipeline();
  await pipeline.publish([post('a', STORY, at(1)), post('b', STORY, at(2)), 'not json']);
  const [id] = await pipeline.cut();
  for (const stage of Object.values(STAGES)) await Promise.all([stage(pipeline, id), stage(pipeline, id)]);
  expect(await pipeline.run(id)).toMatchObject({ read: 3, indexed: 1, duplicate: 1, rejected: 1, repeated: 0 });
  expect(await pipeline.states()).toEqual({ a: 'indexed', b: 'a' });
  expect(Object.keys(await pipeline.vectors())).toEqual(['a']);
  expect(await select(pipeline.db, 'select from batch_messages union all select from batch_records')).toEqual([]);
});

test('a record is not marked as indexed until Chroma holds it', async () => {
  const pipeline = await newPipeline();
  await pipeline.publish([post('a', STORY)]);
  const [id] = await pipeline.cut();
  await pipeline.run(id, ['read', 'score', 'dedupe', 'locate', 'embed']);
  expect(await pipeline.states()).toEqual({ a: 'pending' });
  await pipeline.run(id, ['load']);
  expect(await pipeline.states()).toEqual({ a: 'indexed' });
});

test('the offset never passes an open batch', async () => {
  const pipeline = await newPipeline();
  await pipeline.publish(['a', 'b', 'c'].map((id) => post(id, 'Nothing to report')));
  const [first, second, third] = await pipeline.cut(1);
  const mirrored = async () => (await pipeline.log.partitions(['other.health']))[0].start;
  await pipeline.run(third);
  expect(await mirrored()).toBe(0);
  await pipeline.run(first);
  expect(await mirrored()).toBe(1);
  await pipeline.run(second);
  expect(await mirrored()).toBe(3);
});

describe('versions', () => {
  test('the newer version wins even when it commits first', async () => {
    const pipeline = await newPipeline();
    await pipeline.publish([post('a', 'I have the flu in Astoria'), post('a', 'It turned out to be measles')]);
    const [older, newer] = await pipeline.cut(1);
    await pipeline.run(newer);
    expect(await pipeline.run(older)).toMatchObject({ repeated: 1 });
    expect((await pipeline.vectors()).a.document).toBe('It turned out to be measles. Diseases: Measles');
  });

  test('an edit removes outdated metadata from Chroma', async () => {
    const { ingest, vectors, states } = await newPipeline();
    await ingest([post('a', 'Mild flu with fever and cough in Astoria')]);
    const { document, metadata, vector } = (await vectors()).a;
    expect(document).toBe(
      'Mild flu with fever and cough in Astoria. Diseases: Influenza. Symptoms: fever, cough. Location: Astoria, Queens. Severity: mild',
    );
    expect(metadata).toMatchObject({ source: 'other', borough: 'Queens', location_source: 'text', category: 'report' });
    expect(vector).toHaveLength(384);
    expect(Math.hypot(...vector)).toBeCloseTo(1, 4);

    await ingest([post('a', 'It was measles')]);
    expect((await vectors()).a.metadata).not.toHaveProperty('borough');
    expect((await vectors()).a.metadata).not.toHaveProperty('symptoms');
    await ingest([post('a', 'Never mind')]);
    expect(await vectors()).toEqual({});
    expect(await states()).toEqual({ a: 'irrelevant' });
  });

  test('a record with no time takes the first time it was seen, whichever batch commits first', async () => {
    const pipeline = await newPipeline();
    for (const time of ['2026-01-01T00:00:00Z', '2026-01-09T00:00:00Z']) {
      await pipeline.publish([{ id: 'a', text: 'I have the flu' }], { time: new Date(time) });
    }
    for (const id of (await pipeline.cut(1)).reverse()) await pipeline.run(id);
    expect((await pipeline.vectors()).a.metadata.timestamp).toBe('2026-01-01T00:00:00.000Z');
  });

  test('a slow load does not overwrite a new version with an old one', async () => {
    const pipeline = await newPipeline();
    await pipeline.ingest([post('a', 'I have the flu')]);
    const slow = Object.create(pipeline.collection);
    slow.upsert = vi.fn(slow.upsert).mockImplementationOnce(async (entries) => {
      await pipeline.ingest([post('a', 'I have measles')]);
      await pipeline.collection.upsert(entries);
    });
    await loadRecords(pipeline.db, slow, ['other:a']);
    expect((await pipeline.vectors()).a.metadata.diseases).toEqual(['Measles']);
  });
});

describe('duplicates', () => {
  test('an original becomes a duplicate of an earlier record, and is promoted again when that is edited', async () => {
    const { ingest, states, vectors } = await newPipeline();
    await ingest([post('b', STORY, at(2)), post('c', STORY, at(3))]);
    await ingest([post('a', STORY, at(1))]);
    expect(await states()).toEqual({ a: 'indexed', b: 'a', c: 'a' });
    expect(Object.keys(await vectors())).toEqual(['a']);
    await ingest([post('a', 'Never mind', at(1))]);
    expect(await states()).toEqual({ a: 'irrelevant', b: 'indexed', c: 'b' });
    expect(Object.keys(await vectors())).toEqual(['b']);
  });

  test('a record is a duplicate only within the window, and points at the earliest match in it', async () => {
    const { ingest, states } = await newPipeline();
    await ingest([post('a', STORY, at(1)), post('b', STORY, at(8)), post('c', STORY, at(9)), post('d', STORY, at(20))]);
    expect(await states()).toEqual({ a: 'indexed', b: 'a', c: 'b', d: 'indexed' });
  });

  test('identical personal reports and complaints are all counted, and each text is embedded once', async () => {
    const pipeline = await newPipeline();
    const complaint = (key) => ({ unique_key: key, type: 'Food Poisoning', timestamp: '2026-02-01T10:00:00' });
    await pipeline.publish([post('a', 'I have the flu'), complaint(1), post('b', 'I have the flu'), complaint(2)]);
    const ids = await pipeline.cut(2);
    const stages = ['read', 'score', 'dedupe', 'locate', 'embed'];
    const results = await Promise.all(ids.map((id) => pipeline.run(id, stages)));
    expect(results[0].embedded + results[1].embedded).toBe(2);
    for (const id of ids) expect(await pipeline.run(id)).toMatchObject({ indexed: 2 });
  });
});

test('NUL, half an emoji, a long id or link and an impossible date are ordinary records', async () => {
  const { ingest, vectors } = await newPipeline();
  const noise = Array.from({ length: 2000 }, (_, i) => (i * 7919).toString(36)).join('');
  const counts = await ingest([
    post('nul', 'flu\u0000 again', { author: 'a\u0000', zip: '\u0000' }),
    post('emoji', 'measles \ud83e'),
    post(noise.slice(0, 4000), 'I have covid'),
    { title: 'Measles in a school', link: `https://example.org/${noise.slice(0, 4000)}` },
    post('date', 'I have strep', { created_at: '2026-02-30T25:61:00' }),
    post('long', `pneumonia ${'🤒'.repeat(100_000)}`),
  ]);
  expect(counts).toMatchObject({ read: 6, indexed: 6 });
  expect(Object.keys(await vectors())).toHaveLength(6);
});

test('at the token limit the text is truncated, not the labels or the closing token', async () => {
  const model = await (await newPipeline()).embedder.load();
  const labels = 'Diseases: Influenza. Location: Astoria, Queens';
  const [opening, ...rest] = model.tokenize({ words: '', labels });
  const tokens = model.tokenize({ words: 'word '.repeat(600), labels });
  expect(tokens).toHaveLength(256);
  expect(tokens[0]).toBe(opening);
  expect(tokens.slice(-rest.length)).toEqual(rest);
});

test('a write to Chroma that never completed is checked again later', async () => {
  const pipeline = await newPipeline();
  await pipeline.ingest([post('a', 'I have the flu')]);
  const dying = Object.create(pipeline.collection);
  dying.upsert = async (entries) => {
    await pipeline.ingest([post('a', 'Never mind')]);
    await pipeline.collection.upsert(entries);
    throw new Error('killed');
  };
  await expect(loadRecords(pipeline.db, dying, ['other:a'])).rejects.toThrow('killed');
  expect(Object.keys(await pipeline.vectors())).toEqual(['a']);
  await pipeline.db.query(
    "update vector_writes set (started_at, checked_at) = (now() - '2 days'::interval, now() - '2 days'::interval)",
  );
  await expect(checkUnfinishedWrites(pipeline.db, { ...pipeline.collection })).rejects.toThrow();
  await checkUnfinishedWrites(pipeline.db, pipeline.collection);
  expect(await pipeline.vectors()).toEqual({});
  expect(await select(pipeline.db, 'select from vector_writes')).toEqual([]);
});

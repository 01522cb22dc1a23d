import { expect, test } from 'vitest';
import { createBackfill, cutBackfillBatch } from '../../../src/features/backfill/queries.ts';
import { parseChanges } from '../../../src/features/corrections/changes.ts';
import { correct, undoCorrection } from '../../../src/features/corrections/correct.ts';
import { afterCorrections, correctedTexts } from '../../../src/features/corrections/queries.ts';
import { reviewQueue } from '../../../src/features/corrections/review.ts';
import { expire } from '../../../src/features/forgetting/expire.ts';
import { unfinishedBatches } from '../../../src/features/ingest/ledger/batches.ts';
import { getRecords } from '../../../src/features/records/read-records.ts';
import { select, transaction } from '../../../src/platform/postgres/database.ts';
import { newPipeline } from '../../support/stages.ts';
import { post } from '../../support/store.ts';

const FLU = 'I have the flu here in Astoria, with a fever and a cough that kept me awake all night';

async function newDesk(records) {
  const pipeline = await newPipeline();
  const { db, analyzer } = pipeline;
  await pipeline.ingest(records);
  const get = async (id) => (await getRecords(db, [id.includes(':') ? id : `other:${id}`]))[0];
  const save = async (id, given) => correct(db, (await get(id)).id, parseChanges(analyzer, given), 'ana');
  return {
    ...pipeline,
    get,
    save,
    async correct(id, given) {
      await pipeline.run((await save(id, given)).batchId);
      return get(id);
    },
    async undo(id) {
      await pipeline.run((await undoCorrection(db, `other:${id}`)).batchId);
      return get(id);
    },
    counted: () => select(db, 'select id, subject, kind, borough from internal_counted_records order by id, subject'),
  };
}

test('none takes a record out of the counts and Chroma and promotes its duplicate, and undo restores it', async () => {
  const desk = await newDesk([post('a', FLU), post('b', FLU, { created_at: '2026-02-01T13:00:00Z' })]);
  const before = [await desk.get('a'), await desk.vectors(), await desk.counted()];
  expect(await desk.states()).toEqual({ a: 'indexed', b: 'a' });

  expect(await desk.correct('a', { category: 'none' })).toMatchObject({
    ...{ relevant: false, confidence: 0, reported_diseases: [], mention: 'discussion' },
    correction: { category: 'none', by: 'ana' },
  });
  expect(await desk.states()).toEqual({ a: 'irrelevant', b: 'indexed' });
  expect(Object.keys(await desk.vectors())).toEqual(['b']);
  expect((await desk.counted()).map(({ id }) => id)).not.toContain('other:a');

  expect([await desk.undo('a'), await desk.vectors(), await desk.counted()]).toEqual(before);
  await expect(desk.undo('a')).rejects.toThrow('no correction to undo');
});

test('the fields that follow from a category, a disease, a borough or a scope agree with it', async () => {
  const news = 'Uganda confirms Ebola outbreak with 9 cases';
  const desk = await newDesk([post('a', FLU), post('b', 'The pad thai was a gamble and I lost'), post('c', news)]);
  expect(await desk.correct('b', { category: 'report', disease: 'salmonella', borough: 'bronx' })).toMatchObject({
    ...{ state: 'indexed', mention: 'personal', reported_diseases: ['Food Poisoning'], scope: 'local' },
  });
  expect(await desk.counted()).toContainEqual({
    id: 'other:b',
    subject: 'Food Poisoning',
    kind: 'personal',
    borough: 'Bronx',
  });
  expect((await desk.vectors()).b.metadata).toMatchObject({ category: 'report', borough: 'Bronx' });

  expect(await desk.correct('a', { borough: 'Queens' })).toMatchObject({ neighborhood: 'Astoria' });
  expect(await desk.correct('a', { borough: 'Brooklyn' })).toMatchObject({
    ...{ borough: 'Brooklyn', neighborhood: null, latitude: null, location_source: 'correction' },
  });
  expect(await desk.correct('a', { disease: 'none' })).toMatchObject({
    diseases: [],
    reported_diseases: [],
    borough: 'Brooklyn',
  });
  expect(await desk.correct('a', { scope: 'elsewhere' })).toMatchObject({ diseases: [], borough: null });
  expect((await desk.counted()).map(({ id }) => id)).not.toContain('other:a');

  expect((await desk.correct('c', { disease: 'measles', scope: 'local' })).event).toMatchObject({
    ...{ disease: 'Measles', country: 'US', region: 'NY', cases: 9 },
  });
  expect(await desk.correct('c', { category: 'topic' })).toMatchObject({ event: null, diseases: ['Measles'] });
});

test('a correction outlasts a batch in progress, a backfill, an edit and retention, but not forgetting', async () => {
  const desk = await newDesk([post('a', FLU)]);
  const { db } = desk;
  const corrected = { category: 'topic', borough: 'Bronx' };
  await desk.publish([post('a', FLU)]);
  const [repeat] = await desk.cut();
  await desk.run(repeat, ['read', 'score']);
  await desk.correct('a', corrected);
  await desk.run(repeat);
  expect(await desk.get('a')).toMatchObject(corrected);

  const backfill = await createBackfill(db, {}, []);
  await transaction(db, (tx) => cutBackfillBatch(tx, backfill, 10));
  await desk.run((await unfinishedBatches(db))[0].id);
  expect(await desk.get('a')).toMatchObject(corrected);
  expect(await correctedTexts(db)).toEqual([{ text: FLU, label: 'topic', isArticle: false }]);
  expect(await reviewQueue(db, desk.analyzer, [])).toEqual([]);

  await desk.ingest([post('a', `${FLU}. Edit: worse today`)]);
  expect(await desk.get('a')).toMatchObject(corrected);
  expect(await correctedTexts(db)).toEqual([]);
  expect(await reviewQueue(db, desk.analyzer, [])).toEqual([
    { id: 'other:a', reasons: ['Edited since it was corrected'] },
  ]);

  await expire({ ...desk, settings: { ...desk.settings, retentionDays: 1 } }, desk.collection);
  expect(await desk.get('a')).toMatchObject({ ...corrected, expired: true, correction: corrected });
  await expect(desk.undo('a')).rejects.toThrow('Retention has removed');
  await desk.ingest([{ deleted_id: 'other:a' }]);
  expect(await select(db, 'select id from records')).toEqual([]);
});

test('corrections wait in the ledger, the last one wins, and detection is due once they are applied', async () => {
  const desk = await newDesk([post('a', FLU)]);
  let detections = 0;
  const detect = () => afterCorrections(desk.db, async () => void detections++);
  const batches = [await desk.save('a', { category: 'none' }), await desk.save('a', { category: 'event' })];
  await detect();
  expect([detections, (await unfinishedBatches(desk.db)).length]).toEqual([0, 2]);
  for (const { batchId } of batches.reverse()) await desk.run(batchId);
  await detect();
  await detect();
  expect([detections, (await desk.get('a')).category]).toEqual([1, 'event']);
});

test('a complaint can be dismissed, and what makes no sense is refused', async () => {
  const desk = await newDesk([
    post('a', FLU),
    { unique_key: '1', complaint_type: 'Rodent', created_date: '2026-02-01T12:00:00', borough: 'QUEENS' },
    { date: '2026-01-03', metric: 'Mumps cases', submetric: 'Total', value: 3 },
  ]);
  const [complaint, value] = await select(desk.db, "select id from records where kind <> 'post' order by kind");
  await expect(desk.save(complaint.id, { category: 'report' })).rejects.toThrow('A complaint has no category');
  expect(await desk.correct(complaint.id, { category: 'none' })).toMatchObject({ state: 'irrelevant', category: null });
  await expect(desk.save(value.id, { borough: 'Bronx' })).rejects.toThrow('Correct the file');
  await expect(correct(desk.db, 'other:z', { category: 'none' }, 'ana')).rejects.toThrow('There is no record other:z');
  for (const [given, problem] of [
    [{}, 'Say what to correct'],
    [{ category: 'rumour' }, 'not a known category'],
    [{ disease: 'blues' }, 'not a known disease'],
    [{ borough: 'Hoboken' }, 'not a known borough'],
    [{ borough: 'Bronx', scope: 'elsewhere' }, 'only one of the two'],
  ]) {
    await expect(desk.save('a', given)).rejects.toThrow(problem);
  }
});

test('review offers the evidence of situations, then grave diseases, and not plain cases', async () => {
  const desk = await newDesk([
    post('evidence', 'I have norovirus'),
    post('grave', 'My son has measles'),
    post('plain', FLU),
    post('pizza', 'Best pizza near the park?'),
  ]);
  expect(await reviewQueue(desk.db, desk.analyzer, [{ title: 'Norovirus', ids: ['other:evidence'] }])).toEqual([
    { id: 'other:evidence', reasons: ['Evidence for: Norovirus'] },
    { id: 'other:grave', reasons: ['Names a grave disease: Measles'] },
  ]);
});

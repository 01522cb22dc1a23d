import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CURRENT_TOTALS, saveTotals } from '../../../src/features/records/pieces.ts';
import { sourceTotals, totals } from '../../../src/features/records/totals.ts';
import { select, transaction } from '../../../src/platform/postgres/database.ts';
import { newPipeline } from '../../support/stages.ts';
import { post } from '../../support/store.ts';

/** Either side of New York's midnight, on the night when the clocks change and on the next. */
const TIMES = ['2026-03-08T04:59:59Z', '2026-03-08T05:00:00Z', '2026-03-09T03:59:59Z', '2026-03-09T04:00:00Z'];
const TEXTS = ['Hello', 'I have the flu', 'My son has measles in Astoria', null];
const UP_TO_PLACES = ['read', 'score', 'forget', 'dedupe', 'locate', 'commit'];

async function expectAsInRecords(db) {
  const sorted = (sql) => select(db, `select to_jsonb(t) as row from (${sql}) t order by 1`);
  expect(
    await sorted(`select day, source, kind, state, expired, sum(records) as records, max(newest) as newest,
      max(last_stored) as last_stored from ${CURRENT_TOTALS} group by 1, 2, 3, 4, 5`),
  ).toEqual(
    await sorted(`select day, source, kind, state, expired, count(*) as records, max(time) as newest,
      max(processed_at) as last_stored from records group by 1, 2, 3, 4, 5`),
  );
  const differing = `select id from record_facets f full join (select * from records where state in ('indexed', 'pending')) r
    using (id) where (select bool_and(value = to_jsonb(r) -> key) from jsonb_each(to_jsonb(f))) is not true`;
  expect(await select(db, differing)).toEqual([]);
}

test('totals and facets equal the rows after any edits, deletions and recounts', async () => {
  const pipeline = await newPipeline();
  const version = fc.record({ id: fc.nat(5), text: fc.constantFrom(...TEXTS), time: fc.constantFrom(...TIMES) });
  const step = fc.record({ versions: fc.array(version, { minLength: 1, maxLength: 4 }), recounts: fc.nat(2) });
  for (const { versions, recounts } of fc.sample(step, { seed: 1, numRuns: 15 })) {
    await pipeline.publish(versions.map(({ id, text, time }) => post(`p${id}`, text ?? 'Bye', { created_at: time })));
    // So that a day has several pieces.
    await pipeline.db.query("select setval('record_arrivals', nextval('record_arrivals') + 2000)");
    await pipeline.run((await pipeline.cut())[0], UP_TO_PLACES);
    const gone = versions.flatMap(({ id, text }) => (text === null ? `other:p${id}` : []));
    await pipeline.db.query('delete from records where id = any($1)', [gone]);
    await Promise.all(Array.from({ length: recounts }, () => saveTotals(pipeline.db)));
    await expectAsInRecords(pipeline.db);
  }
});

test('a change that commits after a recount began is still counted', async () => {
  const { db, ingest } = await newPipeline();
  await ingest([post('a', 'Hello'), post('b', 'Goodbye')]);
  await transaction(db, async (tx) => {
    await tx.query("delete from records where id = 'other:a'");
    await saveTotals(db);
    expect(await totals(db)).toMatchObject({ irrelevant: 2 });
  });
  expect(await totals(db)).toMatchObject({ irrelevant: 1 });
  expect(await sourceTotals(db)).toMatchObject([{ source: 'other', records: 1 }]);
});

import { expect, test } from 'vitest';
import { disableBitmapScans, earlierCandidates } from '../../../src/features/ingest/duplicates/fingerprints.ts';
import { selectOne, transaction } from '../../../src/platform/postgres/database.ts';
import { newContext } from '../../support/store.ts';

test('deduplicating a viral post reads only the earliest few candidates, even without table statistics', async () => {
  const { db } = await newContext();
  await db.query(
    `alter table fingerprint_keys set (autovacuum_enabled = off);
     insert into fingerprints
       select 'copy' || n, '2026-02-01'::timestamptz + n * interval '1 second', array(select generate_series(1, 15)), '{}'
       from generate_series(1, 16000) n;
     insert into fingerprint_keys select unnest(keys), time, record_id from fingerprints`,
  );
  await transaction(db, async (tx) => {
    const readSoFar = async (): Promise<number> =>
      (await selectOne(tx, "select pg_stat_get_xact_tuples_returned('fingerprint_keys_pkey'::regclass) as rows")).rows;
    await disableBitmapScans(tx);
    const before = await readSoFar();
    const found = await earlierCandidates(tx, ['copy16000'], 7, 2);
    expect(found).toEqual([{ id: 'copy16000', candidates: ['copy1', 'copy2'] }]);
    expect((await readSoFar()) - before).toBe(2 * 15);
  });
});

import { expect, test } from 'vitest';
import { detectRises } from '../../../src/features/alerts/detect.ts';
import { sendCommitted } from '../../../src/features/ingest/send-committed.ts';
import { select } from '../../../src/platform/postgres/database.ts';
import { newPipeline } from '../../support/stages.ts';
import { post } from '../../support/store.ts';

test.each(['waiting', 'sent'])("a deletion removes only that record's id from a %s alert message", async (state) => {
  const pipeline = await newPipeline();
  await pipeline.ingest([post('gone', 'My son has measles'), post('kept', 'I have measles and a fever')]);
  await detectRises(pipeline, '2026-02-02');
  if (state === 'sent') await sendCommitted(pipeline, []);

  await pipeline.ingest([{ deleted_id: 'other:gone' }]);
  const sql = "select convert_from(value, 'UTF8')::json as alert from log_messages where topic = 'tocsin.alerts'";
  expect(await select(pipeline.db, sql)).toMatchObject([{ alert: { event: 'raised', record_ids: ['other:kept'] } }]);
});

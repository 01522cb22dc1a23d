import { expect, test } from 'vitest';
import { expire } from '../../../activities/stages/forget.ts';
import { sendCommitted } from '../../../src/features/ingest/send-committed.ts';
import { status } from '../../../src/features/status/status.ts';
import { select } from '../../../src/platform/postgres/database.ts';
import { ownServers } from '../../deployment/fixtures.ts';
import { newHome } from '../../support/cli.ts';
import { newPipeline } from '../../support/stages.ts';
import { post } from '../../support/store.ts';

const send = (pipeline) => sendCommitted(pipeline, []);
const keysIn = async ({ db }) =>
  (await select(db, `select "offset" from log_messages where topic = 'tocsin.errors' order by 1`)).map(
    ({ offset }) => offset,
  );

test('an output topic that refuses messages is a problem until it takes them', async () => {
  const pipeline = await newPipeline();
  const log = { append: () => Promise.reject(new Error('not authorized')) };
  await pipeline.publish(['{broken']);
  await pipeline.run((await pipeline.cut())[0], undefined, { log });
  expect(await status(pipeline)).toMatchObject({
    outbox: 1,
    problems: ["Can't send the outbox to tocsin.errors: not authorized"],
  });
  await send(pipeline);
  expect(await status(pipeline)).toMatchObject({ outbox: 0, problems: [] });
});

test('a new home keeps output topics for 30 days, and never expires unread input', async () => {
  const pipeline = await newPipeline();
  await pipeline.ingest(['{one', '{two', '{three']);
  await pipeline.publish([post('a', 'I have the flu')]);
  await pipeline.db.query(
    `update log_messages set logged_at = now() - interval '1 day' * case "offset" when 2 then 29 else 31 end`,
  );
  await expire(pipeline);
  expect(await keysIn(pipeline)).toEqual([2]);
  expect(await status(pipeline)).toMatchObject({ lag: 1, output_retention_days: 30 });
  expect(await pipeline.log.partitions(['tocsin.errors'])).toMatchObject([{ start: 2, end: 3 }]);
});

test('the home remembers the retention that it was given', async () => {
  const { json } = newHome(await ownServers());
  await json('ingest', '--output-retention-days', 'forever');
  await json('ingest');
  expect(await json('status')).toMatchObject([{ output_retention_days: null }]);
});

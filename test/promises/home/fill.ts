import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { detectRises } from '../../../src/features/alerts/detect.ts';
import { scanClusters } from '../../../src/features/alerts/scan.ts';
import { shareCustomizations, sharedAnalyzer } from '../../../src/features/analysis/shared-customizations.ts';
import { createBackfill } from '../../../src/features/backfill/queries.ts';
import { queueBriefs } from '../../../src/features/brief/email.ts';
import { correct } from '../../../src/features/corrections/correct.ts';
import { forecastAll } from '../../../src/features/forecasts/forecast.ts';
import { expire } from '../../../src/features/forgetting/expire.ts';
import { claimCollection } from '../../../src/features/indexing/collection.ts';
import { beginVectorWrite } from '../../../src/features/indexing/vector-writes.ts';
import { parkBatch } from '../../../src/features/ingest/ledger/batches.ts';
import { registerKafkaTopics } from '../../../src/features/ingest/ledger/topics.ts';
import { addWarning } from '../../../src/features/notices/notices.ts';
import { saveTotals } from '../../../src/features/records/pieces.ts';
import { respondTo } from '../../../src/features/situations/respond.ts';
import { updateSituations } from '../../../src/features/situations/update.ts';
import { setEnabled } from '../../../src/features/sources/queries.ts';
import { addSubscription } from '../../../src/features/subscriptions/subscriptions.ts';
import { addUser, startSession } from '../../../src/features/team/users.ts';
import { saveResolvedLink } from '../../../src/features/watchlists/queries/links.ts';
import type { Context } from '../../../src/platform/context.ts';
import { select } from '../../../src/platform/postgres/database.ts';
import { fileOf } from '../../support/cli.ts';
import { newPipeline, STAGES } from '../../support/stages.ts';
import { post } from '../../support/store.ts';
import { serveWeb } from '../../support/web.ts';
import { run } from '../program.ts';
import { emptyHome } from './restore.ts';
import * as synthetic from './synthetic.ts';

const { on, LAST_DAY, SHAPES, STORY } = synthetic;

/** The follow-up steps that a later version must run on the stored home, and their expected results. */
export interface Sequel {
  /** A search, and the id of its expected top result. */
  search: { text: string; id: string };
  ingest: object[];
  backfill: number;
  /** The expected outcome of each record afterwards, by id. Null for a record that must not be stored. */
  outcomes: Record<string, string | null>;
  /** A message left unsent in the outbox, which must then appear in this topic. */
  sent: { topic: string; key: string };
}

/** Fills a new home with every kind of stored state, and stops with work unfinished. */
export async function fillHome(): Promise<{ context: Context; sequel: Sequel }> {
  const { url } = await serveWeb(() => ({ body: synthetic.FEED }));
  vi.stubEnv('TOCSIN_FEEDS', url);
  const settings = await emptyHome();
  const write = (name: string): void => writeFileSync(join(settings.home, name), synthetic.HOME_FILES[name]);
  write('tocsin.yaml');
  const pipeline = await newPipeline({
    ...settings,
    collection: undefined,
    webhooks: url,
    webhookSecret: 'made-up',
    emailFrom: 'tocsin@example.org',
  });
  const { db } = pipeline;
  const changes = { analyzerIn: sharedAnalyzer() };
  const ingest = async (records: unknown[], stages?: string[], more = {}): Promise<number[]> => {
    await pipeline.publish(records, more);
    const ids = await pipeline.cut();
    for (const id of ids) await pipeline.run(id, stages, changes);
    return ids;
  };
  await claimCollection(pipeline, pipeline.collection);
  await db.query("update salt set salt = 'made-up'");

  await ingest([post('expired', 'I have the flu in Harlem', on(-2))]);
  const retentionDays = Math.ceil((Date.now() - Date.parse(synthetic.day(0))) / 86_400_000);
  await expire({ ...pipeline, settings: { ...pipeline.settings, retentionDays } }, pipeline.collection);
  await ingest([...synthetic.outbreak(), ...synthetic.weeklyCounts(), ...Object.values(SHAPES)]);

  // The custom term is added after the record that contains it, so that only a backfill will find the match.
  write('lexicon.yaml');
  await run(['model', 'train', synthetic.labelledFile(), '--use']);
  await shareCustomizations(db, settings);
  await run(['watchlist', 'add', synthetic.watchlistFile()]);
  await run(['watchlist', 'add', synthetic.watchlistFile(['onion tea'])]);
  await run(['sources', 'fetch', 'rss']);
  await setEnabled(db, 'rss', true);

  await run(['import', fileOf(['date,count', `${synthetic.day(0)},5`, `${synthetic.day(1)},7`], 'visits.csv')]);
  await startSession(db, await addUser(db, 'made-up', 'analyst'));
  await addSubscription(db, { address: 'now@example.org', when: 'immediate', user: 'made-up' });
  await addSubscription(db, { address: 'daily@example.org', when: 'daily' });
  await queueBriefs(pipeline, 'daily');

  const forgotten = post('forgotten', 'Please forget this', on(12));
  await ingest([
    post('original', STORY, on(11)),
    post('copy', STORY, on(12)),
    post('edited', 'My son has measles', on(12)),
    post('remedy', 'Onion syrup for a cough https://example.org/syrup', on(12)),
    post('undated', 'No time is given', { created_at: undefined }),
    forgotten,
    '{"broken',
  ]);
  await detectRises(pipeline, LAST_DAY);
  const official = (await run(['alerts'])).find(({ kind }) => kind === 'official');
  await run(['alerts', 'ack', String(official.id), '--note', 'A late report']);
  await ingest([
    post('edited', 'My son only has chickenpox', on(12)),
    { ...SHAPES.observation, value: 215 },
    { deleted_id: 'other:forgotten' },
  ]);

  // Simulate a gap, as when Kafka's retention deletes unread messages. Kafka-related rows are written without a broker.
  await pipeline.publish([post('lost', 'Never read')], { topic: 'tips' });
  const [lost] = await pipeline.cut();
  await pipeline.log.mirror([{ topic: 'tips', partition: 0, offset: 1 }]);
  await pipeline.run(lost, undefined, changes);
  await registerKafkaTopics(db, ['tips']);
  await saveResolvedLink(db, 'https://example.org/short', 'https://example.org/long');
  await beginVectorWrite(db, ['other:original']);

  // One batch is stopped before each stage. Their text is already embedded, so that a reindex needs no model.
  const halfway = (id: string): object => post(id, 'I have the flu', on(13));
  await ingest([halfway('finished')]);
  const outcomes: Sequel['outcomes'] = {};
  const stages = Object.keys(STAGES);
  for (const [done, next] of stages.entries()) {
    const remedy = post(`remedy-before-${next}`, 'Onion tea', on(13));
    await ingest([halfway(`before-${next}`), remedy, { deleted_id: `other:late-${next}` }], stages.slice(0, done));
    outcomes[`other:before-${next}`] = 'indexed';
  }
  const [parked] = await ingest([halfway('parked')], stages.slice(0, 1));
  await parkBatch(db, parked, 'A made-up failure');
  const removal = {
    tocsin_removed_ids: (await select(db, "select id from records where id like '%:table/%' order by id limit 1")).map(
      ({ id }) => id,
    ),
  };
  await ingest([removal], stages.slice(0, 1));
  await correct(db, 'other:remedy', { category: 'none' }, 'made-up');
  const [uncounted] = await ingest([post('uncounted', 'Hello', on(13))], []);
  await pipeline.publish([post('unread', 'I have strep throat', on(13))]);
  const backfill = await createBackfill(db, { sources: ['bluesky'] }, []);

  // Nothing is committed after these, so their alert messages stay in the outbox.
  await detectRises(pipeline, LAST_DAY);
  await scanClusters(pipeline, LAST_DAY);
  await updateSituations(pipeline, LAST_DAY);
  await respondTo(pipeline, 1, { action: 'acknowledged', note: 'Seen', by: 'made-up' });
  await forecastAll(pipeline);
  await addWarning(db, 'made-up', 'A made-up warning.', 36_500);
  await db.query('update records set text = text where id = $1', ['other:original']);
  await saveTotals(db);
  await pipeline.run(uncounted, stages.slice(0, 2), changes);
  const cluster = (await run(['alerts'])).find(({ type }) => type === 'cluster');
  const sequel = {
    search: { text: 'more people at the clinics of Red Hook', id: 'other:original' },
    ingest: [forgotten, post('late-copy', STORY, on(13))],
    backfill,
    outcomes: {
      ...outcomes,
      ...{ 'other:parked': 'indexed', 'other:unread': 'indexed', 'bluesky:b1': 'indexed' },
      ...{ 'other:forgotten': null, 'other:late-copy': 'duplicate' },
    },
    sent: { topic: pipeline.settings.alertTopic, key: `alert/${cluster.id}` },
  };
  return { context: pipeline, sequel };
}

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { detectRises } from '../../../src/features/alerts/detect.ts';
import { scanClusters } from '../../../src/features/alerts/scan.ts';
import { shareCustomizations, sharedAnalyzer } from '../../../src/features/analysis/shared-customizations.ts';
import { createBackfill } from '../../../src/features/backfill/queries.ts';
import { forecastAll } from '../../../src/features/forecasts/forecast.ts';
import { expire } from '../../../src/features/forgetting/forget.ts';
import { claimCollection } from '../../../src/features/indexing/collection.ts';
import { beginVectorWrite } from '../../../src/features/indexing/vector-writes.ts';
import { parkBatch } from '../../../src/features/ingest/ledger/batches.ts';
import { registerKafkaTopics } from '../../../src/features/ingest/ledger/topics.ts';
import { setEnabled } from '../../../src/features/sources/queries.ts';
import { saveResolvedLink } from '../../../src/features/watchlists/queries/links.ts';
import type { Context } from '../../../src/platform/context.ts';
import { newPipeline, STAGES } from '../../support/stages.ts';
import { post } from '../../support/store.ts';
import { serveWeb } from '../../support/web.ts';
import { run } from '../program.ts';
import * as madeUp from './made-up.ts';
import { emptyHome } from './restore.ts';

const { on, LAST_DAY, SHAPES, STORY } = madeUp;

/** What a later version is to do with the home, and what must come of it. */
export interface Sequel {
  /** A search, and the record that it finds first. */
  search: { text: string; id: string };
  ingest: object[];
  backfill: number;
  /** Afterwards, by id. Null for a record that is not stored. */
  outcomes: Record<string, string | null>;
  /** The message that was unsent, among those of its topic. */
  sent: { topic: string; key: string };
}

/** Takes a new home through all that can happen to one, and stops it with work unfinished. */
export async function fillHome(): Promise<{ context: Context; sequel: Sequel }> {
  const { url } = await serveWeb(() => ({ body: madeUp.FEED }));
  vi.stubEnv('TOCSIN_FEEDS', url);
  const settings = await emptyHome();
  const write = (name: string): void => writeFileSync(join(settings.home, name), madeUp.HOME_FILES[name]);
  write('tocsin.yaml');
  const site = await newPipeline({ ...settings, collection: undefined, webhooks: url, webhookSecret: 'made-up' });
  const { db } = site;
  const changes = { analyzerIn: sharedAnalyzer() };
  const ingest = async (records: unknown[], stages?: string[], more = {}): Promise<number[]> => {
    await site.publish(records, more);
    const ids = await site.cut();
    for (const id of ids) await site.run(id, stages, changes);
    return ids;
  };
  await claimCollection(site, site.collection);
  await db.query("update salt set salt = 'made-up'");

  await ingest([post('expired', 'I have the flu in Harlem', on(-2))]);
  const retentionDays = Math.ceil((Date.now() - Date.parse(madeUp.day(0))) / 86_400_000);
  await expire({ ...site, settings: { ...site.settings, retentionDays } }, site.collection);
  await ingest([...madeUp.outbreak(), ...madeUp.weeklyCounts(), ...Object.values(SHAPES)]);

  // These come after the record that has the term, which is then for a backfill to find.
  write('lexicon.yaml');
  await run(['model', 'train', madeUp.labelledFile(), '--use']);
  await shareCustomizations(db, settings.home);
  await run(['watchlist', 'add', madeUp.watchlistFile()]);
  await run(['watchlist', 'add', madeUp.watchlistFile(['onion tea'])]);
  await run(['sources', 'fetch', 'rss']);
  await setEnabled(db, 'rss', true);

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
  await detectRises(site, LAST_DAY);
  const official = (await run(['alerts'])).find(({ kind }) => kind === 'official');
  await run(['alerts', 'ack', String(official.id), '--note', 'A late report']);
  await ingest([
    post('edited', 'My son only has chickenpox', on(12)),
    { ...SHAPES.observation, value: 215 },
    { deleted_id: 'other:forgotten' },
  ]);

  // A gap, as when Kafka's retention is quicker than the reader. No broker is started for Kafka's own traces.
  await site.publish([post('lost', 'Never read')], { topic: 'tips' });
  const [lost] = await site.cut();
  await site.log.mirror([{ topic: 'tips', partition: 0, offset: 1 }]);
  await site.run(lost, undefined, changes);
  await registerKafkaTopics(db, ['tips']);
  await saveResolvedLink(db, 'https://example.org/short', 'https://example.org/long');
  await beginVectorWrite(db, ['other:original']);

  // One batch is stopped before each stage. Their text has a vector already, so that a rebuild needs no model.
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
  const [uncounted] = await ingest([post('uncounted', 'Hello', on(13))], []);
  await site.publish([post('unread', 'I have strep throat', on(13))]);
  const backfill = await createBackfill(db, { sources: ['bluesky'] }, []);

  // Nothing is committed after these, so their announcements stay in the outbox.
  await detectRises(site, LAST_DAY);
  await scanClusters(site, LAST_DAY);
  await forecastAll(site);
  await site.run(uncounted, stages.slice(0, 2), changes);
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
    sent: { topic: site.settings.alertTopic, key: `alert/${cluster.id}` },
  };
  return { context: site, sequel };
}

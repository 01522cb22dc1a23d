import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generate } from '../../src/features/demo/generate.ts';
import type { Context } from '../../src/platform/context.ts';
import { packagePath } from '../../src/platform/package-path.ts';
import { timeCommand } from '../homes.ts';
import { newPosts } from './posts.ts';
import { addRelatedRows, multiplyRecords } from './rows.ts';
import { addVectors } from './vectors.ts';

/** The demo's last two months, which include every kind of record and a malformed line. */
const SEED_MS = 62 * 86_400_000;
const SEED_POSTS = 1000;

export async function addDemoWatchlist(home: string): Promise<void> {
  await timeCommand(home, 'watchlist', 'add', packagePath('data/demo/watchlist.yaml'));
}

/** Ingests a small seed data set, then loads similar records directly, bypassing the pipeline. */
export async function fill(context: Context, records: number): Promise<void> {
  const { db, settings } = context;
  const seed = join(settings.home, 'seed.jsonl');
  const lines = generate(new Date()).flatMap(({ time, text }) => (time > Date.now() - SEED_MS ? text : []));
  writeFileSync(seed, [...lines, ...newPosts('seed', SEED_POSTS).map((post) => JSON.stringify(post))].join('\n'));
  await addDemoWatchlist(settings.home);
  await timeCommand(settings.home, 'ingest', seed);
  await multiplyRecords(db, records);
  await Promise.all([addVectors(context), addRelatedRows(db)]);
  await db.query('drop table planned');
  // Autovacuum would have done this over two years of real use.
  await db.query('vacuum analyze');
}

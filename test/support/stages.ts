import { pino } from 'pino';
import { commit } from '../../activities/stages/commit.ts';
import { dedupe } from '../../activities/stages/dedupe.ts';
import { forget } from '../../activities/stages/forget.ts';
import { load } from '../../activities/stages/load.ts';
import { locate } from '../../activities/stages/locate.ts';
import { read } from '../../activities/stages/read.ts';
import { score } from '../../activities/stages/score.ts';
import { unshorten } from '../../activities/stages/unshorten.ts';
import { watch } from '../../activities/stages/watch.ts';
import { loadAnalyzer } from '../../src/features/analysis/analyzer.ts';
import { collectionOf, loadModel } from '../../src/features/indexing/collection.ts';
import { embedRecords } from '../../src/features/indexing/embed.ts';
import { followInTransaction } from '../../src/features/ingest/follow.ts';
import { batchRecordIds } from '../../src/features/ingest/ledger/batch-records.ts';
import { cutBatches } from '../../src/features/ingest/ledger/partitions.ts';
import { pinnedWatchlists } from '../../src/features/watchlists/judges.ts';
import { select, transaction } from '../../src/platform/postgres/database.ts';
import { message, newContext } from './store.ts';

const analyzer = loadAnalyzer();
let model = null;

async function embed({ db, embedder }, batchId) {
  return embedRecords(db, embedder, await batchRecordIds(db, batchId));
}

export const STAGES = { read, score, forget, dedupe, locate, embed, load, unshorten, watch, commit };

/** The real stages on the real stores, called directly so that a test decides how they interleave. */
export async function newPipeline(overrides = {}, services = []) {
  const context = await newContext(overrides, services);
  const collection = await collectionOf(context);
  model ??= loadModel(context, collection.model);
  const embedder = { name: collection.model, load: () => model };
  const pipeline = {
    ...context,
    analyzer,
    analyzerIn: async () => analyzer,
    collection,
    watchlistsOf: pinnedWatchlists(),
    embedder,
    logger: pino({ level: 'silent' }),
    publish: (records, more = {}) => context.log.append(records.map((record) => message(record, more))),
    async cut(size = 1000) {
      return transaction(context.db, async (tx) => cutBatches(tx, await followInTransaction(tx, context), size, 1000));
    },
    /** Returns the last stage's result. */
    async run(batchId, names = Object.keys(STAGES), changes = {}) {
      let result = null;
      for (const name of names) result = await STAGES[name]({ ...pipeline, ...changes }, batchId);
      return result;
    },
    async ingest(records, more = {}) {
      await pipeline.publish(records, more);
      const [batchId] = await pipeline.cut();
      return pipeline.run(batchId);
    },
    /** Each record's original, or else its state. */
    async states() {
      const rows = await select(context.db, 'select id, coalesce(duplicate_of, state) as state from records');
      return Object.fromEntries(rows.map(({ id, state }) => [id.replace('other:', ''), state.replace('other:', '')]));
    },
    /** What Chroma holds, by id. */
    async vectors() {
      const got = await (await collection.open()).get({ include: ['documents', 'metadatas', 'embeddings'] });
      const entry = (i) => ({ document: got.documents[i], metadata: got.metadatas[i], vector: got.embeddings[i] });
      return Object.fromEntries(got.ids.map((id, i) => [id.replace('other:', ''), entry(i)]));
    },
  };
  return pipeline;
}

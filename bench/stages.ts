import { pino } from 'pino';
import type { Dependencies } from '../activities/dependencies.ts';
import { commit } from '../activities/stages/commit.ts';
import { dedupe } from '../activities/stages/dedupe.ts';
import { load } from '../activities/stages/load.ts';
import { locate } from '../activities/stages/locate.ts';
import { read } from '../activities/stages/read.ts';
import { score } from '../activities/stages/score.ts';
import { sharedAnalyzer } from '../src/features/analysis/shared-customizations.ts';
import { collectionOf, loadModel } from '../src/features/indexing/collection.ts';
import { embedRecords } from '../src/features/indexing/embed.ts';
import { followInTransaction } from '../src/features/ingest/follow.ts';
import { batchRecordIds } from '../src/features/ingest/ledger/batch-records.ts';
import { cutBatches } from '../src/features/ingest/ledger/partitions.ts';
import { publishFiles } from '../src/features/ingest/publish.ts';
import { totals } from '../src/features/records/totals.ts';
import { pinnedWatchlists } from '../src/features/watchlists/judges.ts';
import type { Context } from '../src/platform/context.ts';
import { unshorten } from '../src/platform/http/unshorten.ts';
import { selectOne, transaction } from '../src/platform/postgres/database.ts';
import { connectTemporal } from '../src/platform/temporal/client.ts';
import { formatInteger, type Row, referenceFiles } from './benchmark.ts';
import { inNewHome } from './homes.ts';

const MAX_BATCHES = 1000;

/** The seconds that each stage takes on all unread messages, running one batch and one stage at a time. */
async function timeStages(dependencies: Dependencies): Promise<Record<string, number>> {
  const { db, settings, collection } = dependencies;
  const model = await loadModel(dependencies, collection.model);
  const embed = async (_: Dependencies, id: number): Promise<object> =>
    embedRecords(db, { name: collection.model, load: async () => model }, await batchRecordIds(db, id));
  await dependencies.analyzerIn(db);
  const ids = await transaction(db, async (tx) =>
    cutBatches(tx, await followInTransaction(tx, dependencies), settings.batchSize, MAX_BATCHES),
  );
  const taken: Record<string, number> = {};
  for (const id of ids) {
    for (const [name, stage] of Object.entries({ read, score, dedupe, locate, embed, load, commit })) {
      const started = performance.now();
      await stage(dependencies, id);
      taken[name] = (taken[name] ?? 0) + (performance.now() - started) / 1000;
    }
  }
  return taken;
}

/** The size of the tables, including indexes and excluding dead rows. */
async function bytesOf({ db }: Context, tables: string[]): Promise<number> {
  await db.query(`vacuum full ${tables}`);
  const sql = 'select sum(pg_total_relation_size(name))::bigint as bytes from unnest($1::regclass[]) name';
  return (await selectOne<{ bytes: number }>(db, sql, tables)).bytes;
}

export function benchStages(folder: string): Promise<Row[]> {
  return inNewHome(async (context) => {
    await publishFiles(context, await referenceFiles(folder), {});
    const temporal = await connectTemporal(context.settings);
    const taken = await timeStages({
      ...context,
      temporal,
      collection: await collectionOf(context),
      logger: pino({ level: 'silent' }),
      analyzerIn: sharedAnalyzer(),
      watchlistsOf: pinnedWatchlists(),
      followLink: unshorten,
    }).finally(() => temporal.connection.close());
    const { indexed, duplicate, irrelevant, observation } = await totals(context.db);
    const [all, relevant] = [indexed + duplicate + irrelevant + observation, indexed + duplicate];
    const each = (stages: string[], count: number): string =>
      stages.map((name) => `\`${name}\` ${formatInteger((1e6 * (taken[name] ?? 0)) / count)} µs`).join(', ');
    const own = await bytesOf(context, ['records']);
    const more = await bytesOf(context, [
      'embeddings',
      'embedding_uses',
      'fingerprints',
      'fingerprint_keys',
      'record_facets',
    ]);
    return [
      { measure: 'Stages, for each record', result: each(['read', 'score', 'commit'], all), target: '' },
      {
        measure: 'Stages, for each relevant record',
        result: each(['dedupe', 'locate', 'embed', 'load'], relevant),
        target: '',
      },
      {
        measure: 'Postgres, for each record; more for each relevant one',
        result: `${formatInteger(own / all)} bytes; ${formatInteger(more / relevant)} bytes`,
        target: '',
      },
    ];
  });
}

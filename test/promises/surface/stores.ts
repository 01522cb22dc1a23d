import type { Connection } from '@temporalio/client';
import { collectionOf } from '../../../src/features/indexing/collection.ts';
import type { Context } from '../../../src/platform/context.ts';
import { type Database, select } from '../../../src/platform/postgres/database.ts';
import { withTemporal } from '../../../src/platform/temporal/client.ts';
import * as workflows from '../../../workflows/index.ts';
import * as names from '../../../workflows/names.ts';
import { run } from '../program.ts';
import { exactly, type Fact } from './facts.ts';
import { sampleFacts } from './shapes.ts';

/** The columns of every view whose name does not start with `internal_`. */
export function viewColumns(db: Database): Promise<{ view: string; name: string; type: string }[]> {
  return select(
    db,
    `select table_name as view, column_name as name, udt_name as type
     from information_schema.columns join information_schema.views using (table_schema, table_name)
     where table_schema = current_schema() and table_name !~ '^internal_' order by 1, ordinal_position`,
  );
}

export async function viewFacts({ db }: Context): Promise<Fact[]> {
  return (await viewColumns(db)).map(({ view, name, type }) => ({
    owner: `view ${view}`,
    verb: 'gives',
    path: name,
    types: [type],
  }));
}

export async function chromaFacts(context: Context): Promise<Fact[]> {
  const collection = await (await collectionOf(context)).open();
  return sampleFacts('Chroma metadata', (await collection.get({ include: ['metadatas'] })).metadatas);
}

export function temporalFacts({ settings }: Context): Promise<Fact[]> {
  return withTemporal(settings, async (temporal) => {
    const { operatorService } = temporal.connection as Connection;
    const { customAttributes } = await operatorService.listSearchAttributes({ namespace: settings.temporalNamespace });
    const queues = Object.entries(names).flatMap(([name, value]) => (name.endsWith('_QUEUE') ? [value] : []));
    const batch = { backfill: null, topic: 'reddit.health', partition: 0, start: 2000, end: 3000 };
    return [
      exactly('Temporal', 'workflow', ...Object.keys(workflows)),
      exactly('Temporal', 'workflow id', names.batchWorkflowId(batch), names.backfillWorkflowId(1)),
      exactly('Temporal', 'schedule', ...(await run(['schedule', 'list'])).map(({ name }) => name)),
      exactly('Temporal', 'task queue', ...queues),
      ...Object.entries(customAttributes).map(([name, type]) => exactly('Temporal', `search attribute ${name}`, type)),
    ];
  });
}

import type { Client } from '@temporalio/client';
import type { Analyzer } from '../src/features/analysis/analyzer.ts';
import type { Watcher } from '../src/features/watchlists/judges.ts';
import type { Context } from '../src/platform/context.ts';
import type { Queryable } from '../src/platform/postgres/database.ts';
import type { Collection } from '../src/platform/vectors/collection.ts';
import type { Supervised } from './supervise.ts';

/** What the pipeline's activities are made from. */
export interface Dependencies extends Context, Supervised {
  /** The analysis with the user's terms as they are now. */
  analyzerIn(db: Queryable): Promise<Analyzer>;
  watchersOf(db: Queryable, batchId: number): Promise<Watcher[]>;
  /** Where a link leads, or null if it is dead. */
  followLink(link: string): Promise<string | null>;
  collection: Collection;
  temporal: Client;
}

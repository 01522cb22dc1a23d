import type { Client } from '@temporalio/client';
import type { Analyzer } from '../src/features/analysis/analyzer.ts';
import type { CompiledWatchlist } from '../src/features/watchlists/judges.ts';
import type { Context } from '../src/platform/context.ts';
import type { Queryable } from '../src/platform/postgres/database.ts';
import type { Collection } from '../src/platform/vectors/collection.ts';
import type { Supervised } from './supervise.ts';

/** The dependencies of the pipeline's activities. */
export interface Dependencies extends Context, Supervised {
  /** Returns an analyzer with the user's current custom terms. */
  analyzerIn(db: Queryable): Promise<Analyzer>;
  watchlistsOf(db: Queryable, batchId: number): Promise<CompiledWatchlist[]>;
  /** Resolves a link to its target, or to null if the link is dead. */
  followLink(link: string): Promise<string | null>;
  collection: Collection;
  temporal: Client;
}

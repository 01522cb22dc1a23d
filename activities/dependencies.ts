import type { Client } from '@temporalio/client';
import type { Logger } from 'pino';
import type { Analyzer } from '../src/pipeline/analyzer.ts';
import type { Context } from '../src/pipeline/context.ts';
import type { Collection } from '../src/vectors/collection.ts';

/** What the pipeline's activities are made from. */
export interface Dependencies extends Context {
  analyzer: Analyzer;
  collection: Collection;
  temporal: Client;
  logger: Logger;
}

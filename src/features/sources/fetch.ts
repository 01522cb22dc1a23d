import { TocsinError } from '../../domain/errors.ts';
import type { Context } from '../../platform/context.ts';
import { homeAnalyzer } from '../analysis/index.ts';
import { describePollFailure, pollSource } from './poll.ts';
import type { Source } from './source.ts';

/** Polls once in this process, whether or not the source is enabled. */
export async function fetchSource(
  context: Context,
  source: Source,
  signal: AbortSignal,
  since?: Date,
): Promise<number> {
  try {
    return await pollSource(context, source, { analyzer: homeAnalyzer(context.settings), signal, since });
  } catch (error) {
    signal.throwIfAborted();
    throw new TocsinError(`Can't fetch ${source.name}. ${describePollFailure(context, error)}`);
  }
}

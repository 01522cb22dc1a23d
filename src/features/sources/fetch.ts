import { TocsinError } from '../../errors.ts';
import type { Source } from '../../sources/source.ts';
import { homeAnalyzer } from '../additions.ts';
import type { Context } from '../context.ts';
import { causeOf, pollSource } from './poll.ts';

/** Polls once in this process, whether or not the source is on. */
export async function fetchSource(
  context: Context,
  source: Source,
  signal: AbortSignal,
  since?: Date,
): Promise<number> {
  try {
    return await pollSource(context, source, { analyzer: homeAnalyzer(context.settings.home), signal, since });
  } catch (error) {
    signal.throwIfAborted();
    throw new TocsinError(`Can't fetch ${source.name}. ${causeOf(context, error)}`);
  }
}

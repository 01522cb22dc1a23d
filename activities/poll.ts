import { ApplicationFailure, activityInfo, cancellationSignal, heartbeat } from '@temporalio/activity';
import { UsageError } from '../src/domain/errors.ts';
import { sourceNamed } from '../src/features/sources/list.ts';
import { describePollFailure, pollSource } from '../src/features/sources/poll.ts';
import { isEnabled } from '../src/features/sources/queries.ts';
import { SourceError } from '../src/platform/http/request.ts';
import type { Dependencies } from './dependencies.ts';

const HEARTBEAT_MS = 1000;

export interface SourceActivities {
  poll(source: string): Promise<{ published: number }>;
}

export function sourceActivities(dependencies: Dependencies): SourceActivities {
  return { poll: (source) => poll(dependencies, source) };
}

async function poll(dependencies: Dependencies, name: string): Promise<{ published: number }> {
  const { db, logger, analyzerIn } = dependencies;
  const signal = cancellationSignal();
  const shouldContinue = (): Promise<boolean> => isEnabled(db, name);
  const timer = setInterval(() => heartbeat(), HEARTBEAT_MS);
  try {
    if (!(await shouldContinue())) return { published: 0 };
    const options = { analyzer: await analyzerIn(db), signal, shouldContinue };
    return { published: await pollSource(dependencies, sourceNamed(name), options) };
  } catch (error) {
    signal.throwIfAborted();
    const message = describePollFailure(dependencies, error);
    logger.warn({ activity: 'poll', source: name, attempt: activityInfo().attempt }, message);
    throw ApplicationFailure.create({
      message,
      type: 'Failure',
      nonRetryable: error instanceof UsageError,
      nextRetryDelay: (error instanceof SourceError && error.retryAfterMs) || undefined,
    });
  } finally {
    clearInterval(timer);
  }
}

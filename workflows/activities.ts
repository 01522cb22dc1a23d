import { type ActivityOptions, proxyActivities } from '@temporalio/workflow';
import type { PipelineActivities } from '../activities/index.ts';
import type { SourceActivities } from '../activities/poll.ts';
import type { EmbeddingActivities } from '../activities/stages/embed.ts';
import { EMBEDDING_QUEUE, SOURCE_QUEUE } from './names.ts';

// Retries are unlimited here: outages are retried until they end, and each stage decides for itself when to give up.
const options: ActivityOptions = {
  startToCloseTimeout: '10 minutes',
  heartbeatTimeout: '10 seconds',
  retry: { initialInterval: '500 milliseconds', maximumInterval: '10 seconds' },
};

export const pipeline = proxyActivities<PipelineActivities>(options);
export const embedding = proxyActivities<EmbeddingActivities>({ ...options, taskQueue: EMBEDDING_QUEUE });

/** Scheduled runs have limited retries, because a stuck run would make its schedule skip every later run. */
export const scheduled = proxyActivities<PipelineActivities>({
  startToCloseTimeout: '30 minutes',
  heartbeatTimeout: '30 seconds',
  retry: { ...options.retry, maximumAttempts: 8 },
});

/** A brief has only one run in a day, so it is retried for about twelve hours. */
export const briefs = proxyActivities<PipelineActivities>({
  startToCloseTimeout: '30 minutes',
  heartbeatTimeout: '30 seconds',
  retry: { ...options.retry, maximumInterval: '5 minutes', maximumAttempts: 150 },
});

/** Polls have limited retries too. The next poll resumes from the last page that was published. */
export const sources = proxyActivities<SourceActivities>({
  taskQueue: SOURCE_QUEUE,
  startToCloseTimeout: '30 minutes',
  heartbeatTimeout: '30 seconds',
  retry: { ...options.retry, maximumAttempts: 5 },
});

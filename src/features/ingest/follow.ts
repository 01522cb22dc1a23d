import type { Client } from '@temporalio/client';
import { backfillWorkflowId } from '../../../workflows/names.ts';
import { inputTopics } from '../../domain/records/topics.ts';
import type { Context } from '../../platform/context.ts';
import type { Log } from '../../platform/log/log.ts';
import { lock, type Queryable, type Transaction, transaction } from '../../platform/postgres/database.ts';
import { isRunning, runningDrains } from './drains.ts';
import { type Batch, unfinishedBatches } from './ledger/batches.ts';
import { type Followed, followPartitions, uncutOffsets } from './ledger/partitions.ts';
import { outputTopics, registerKafkaTopics, subscribedTopics } from './ledger/topics.ts';

/** Topics that Tocsin writes its results to. They are never drained. */
export async function resultTopics({ settings }: Context, db: Queryable): Promise<string[]> {
  return [settings.errorTopic, settings.alertTopic, settings.situationTopic, ...(await outputTopics(db))];
}

/**
 * Reads the logs' current offsets and updates the ledger. The lock is taken first, so the offsets are newer than any
 * cut. The embedded log is followed even when Kafka is configured, so that moving a home to Kafka leaves no message
 * unread.
 */
export async function followInTransaction(tx: Transaction, context: Context): Promise<Followed[]> {
  const { settings, embeddedLog, kafkaLog } = context;
  await lock(tx, 'cut');
  const [subscribed, results] = [await subscribedTopics(tx), await resultTopics(context, tx)];
  const inputs = (named: readonly string[]): string[] =>
    [...new Set([...named, ...subscribed])].filter((topic) => !results.includes(topic));
  const ranges = await embeddedLog.partitions(inputs([...inputTopics(), ...(settings.topics ?? [])]));
  if (!kafkaLog) return followPartitions(tx, ranges, []);
  const topics = inputs(settings.topics ?? inputTopics());
  ranges.push(...(await kafkaLog.partitions(topics)));
  // "latest" skips only the messages that existed on first contact. Later topics and partitions are read in full.
  const newTopics = await registerKafkaTopics(tx, topics);
  return followPartitions(tx, ranges, settings.startFrom === 'latest' ? newTopics : []);
}

export function follow(context: Context): Promise<Followed[]> {
  return transaction(context.db, (tx) => followInTransaction(tx, context));
}

export function logNamed({ embeddedLog, kafkaLog }: Context, name: string): Log | undefined {
  return name === 'embedded' ? embeddedLog : kafkaLog;
}

/** The open batches that a drain should run: all readable ones, except those that belong to a running backfill. */
export async function drainableBatches(context: Context, temporal: Client): Promise<Batch[]> {
  const open = (await unfinishedBatches(context.db)).filter(
    (batch) => batch.state === 'open' && (!batch.needsLog || logNamed(context, batch.log)),
  );
  const runningBackfills = new Set<number | null>();
  for (const id of new Set(open.flatMap(({ backfill }) => backfill ?? []))) {
    if (await isRunning(temporal, backfillWorkflowId(id))) runningBackfills.add(id);
  }
  return open.filter(({ backfill }) => !runningBackfills.has(backfill));
}

/** How many offsets a drain still has to process to reach the end offsets in `followed`. */
export async function remaining(context: Context, temporal: Client, followed: Followed[]): Promise<number> {
  const ends = new Map<number | null, number>(followed.map(({ id, end }) => [id, end]));
  // With the queries in this order, a batch that is cut in between is counted twice rather than missed.
  const uncut = await uncutOffsets(context.db, followed);
  const open = await drainableBatches(context, temporal);
  return open.reduce(
    (sum, { partitionId, start, end }) => sum + Math.max(0, Math.min(end, ends.get(partitionId) ?? end) - start),
    uncut,
  );
}

/** Whether there is unprocessed work and no drain is running. */
export async function needsDrain(context: Context, temporal: Client): Promise<boolean> {
  if ((await remaining(context, temporal, await follow(context))) === 0) return false;
  return (await runningDrains(temporal)).length === 0;
}

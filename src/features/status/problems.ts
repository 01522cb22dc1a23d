import type { Status } from '../../domain/results.ts';
import type { Context } from '../../platform/context.ts';
import { isUpRunning, ROLES, runningWorkers } from '../../platform/postgres/worker-presence.ts';
import type { Settings } from '../../platform/settings/schema.ts';
import { embeddedChromaFolder } from '../indexing/index.ts';
import { hasFollowedKafka } from '../ingest/index.ts';
import { countStageFailures } from '../records/index.ts';

export async function pipelineProblems({ db, kafkaLog }: Context, failing: Status['failing']): Promise<string[]> {
  const problems: string[] = [];
  const parked = failing.filter(({ state }) => state === 'parked');
  if (parked.length > 0) {
    const [batches, are] = parked.length === 1 ? ['batch', 'is'] : ['batches', 'are'];
    problems.push(
      `${parked.length} ${batches} failed repeatedly and ${are} parked (${parked[0]?.cause}). Fix the error, then run "tocsin retry".`,
    );
  }
  // A server may answer `status` and still refuse the work of a batch.
  problems.push(...failing.filter(({ state }) => state === 'retrying').map(({ cause }) => cause));
  if (await isUpRunning(db)) {
    const running = (await runningWorkers(db)).map(({ role }) => role);
    for (const role of ROLES.filter((each) => !running.includes(each))) {
      problems.push(`No ${role} worker is running. Unless "tocsin up" has only just started, its log gives the cause.`);
    }
  }
  const stageFailures = await countStageFailures(db);
  if (stageFailures > 0) {
    problems.push(
      `Readable messages that a stage failed on: ${stageFailures}. "tocsin export --outcome rejected" gives the reasons, ` +
        'and "tocsin retry --rejected" processes them again.',
    );
  }
  if (!kafkaLog && (await hasFollowedKafka(db))) {
    problems.push("This home has read from Kafka. Without --kafka-servers, the lag leaves out Kafka's new messages.");
  }
  return problems;
}

export function openChromaWarning(settings: Settings): string[] {
  const folder = settings.chromaTenant === 'default_tenant' && embeddedChromaFolder(settings);
  if (!folder || settings.explicit?.includes('chromaTenant')) return [];
  return [
    `Any user of this machine can read the posts in the embedded Chroma. To close it, stop Tocsin, delete ${folder}, and run "tocsin reindex".`,
  ];
}

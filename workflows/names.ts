export const PIPELINE_QUEUE = 'tocsin-pipeline';
export const EMBEDDING_QUEUE = 'tocsin-embedding';
/** Polls have their own task queue, so a slow source never holds up a batch. */
export const SOURCE_QUEUE = 'tocsin-sources';

interface BatchIdentity {
  backfill: number | null;
  topic: string;
  partition: number;
  start: number;
  end: number;
}

export function backfillWorkflowId(id: number): string {
  return `backfill/${id}`;
}

export function batchWorkflowId({ backfill, topic, partition, start, end }: BatchIdentity): string {
  return `${backfill === null ? 'batch' : backfillWorkflowId(backfill)}/${topic}/${partition}/${start}-${end}`;
}

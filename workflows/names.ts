import type { BatchRef } from '../activities/cut.ts';

export const PIPELINE_QUEUE = 'tocsin-pipeline';
export const EMBEDDING_QUEUE = 'tocsin-embedding';

export function batchWorkflowId({ topic, partition, start, end }: Omit<BatchRef, 'id'>): string {
  return `batch/${topic}/${partition}/${start}-${end}`;
}

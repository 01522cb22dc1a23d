import { WorkflowNotFoundError } from '@temporalio/client';

/** For `.catch`: ignores the error for a workflow that has ended or that Temporal no longer knows. */
export function unlessNotFound(error: unknown): undefined {
  if (error instanceof WorkflowNotFoundError) return undefined;
  throw error;
}

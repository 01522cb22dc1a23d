import { describeFailure } from '../../platform/failure.ts';

/** A record that a stage can't process, and why. */
export interface Failure {
  id: string;
  reason: string;
}

export function stageFailure(stage: string, error: unknown): string {
  return `The ${stage} stage could not process this record: ${describeFailure(error)}`;
}

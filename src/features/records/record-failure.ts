import { describeFailure } from '../../platform/failure.ts';

/** One version of a record that a stage can't process, and why. */
export interface Failure {
  id: string;
  version: string;
  reason: string;
}

export function stageFailure(stage: string, error: unknown): string {
  return `The ${stage} stage could not process this record: ${describeFailure(error)}`;
}

/** The stage that a reason from `stageFailure` names. Null for any other reason. */
export function failedStage(reason: string): string | null {
  return /^The (\w+) stage could not process/.exec(reason)?.[1] ?? null;
}

/** A failure that the user can cure. Its message names the cause and the cure, and is shown without a stack. */
export class TocsinError extends Error {
  override name = 'TocsinError';
}

/** A wrong flag, argument or setting: exit status 2. */
export class UsageError extends TocsinError {
  override name = 'UsageError';

  /** `field` is the filter at fault, for callers that have no command line to point at. */
  constructor(
    message: string,
    readonly field?: string,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

/** A server can't be reached. Workers wait it out. */
export class Outage extends TocsinError {
  override name = 'Outage';

  constructor(
    readonly service: string,
    readonly detail: string,
  ) {
    super(`${service} is not answering (${detail}). Check that it is running, and its address in the settings.`);
  }
}

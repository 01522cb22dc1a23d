/** An error that the user can fix. Its message states the cause and the fix, and is shown without a stack trace. */
export class TocsinError extends Error {
  override name = 'TocsinError';
}

/** An invalid flag, argument or setting: exit status 2. */
export class UsageError extends TocsinError {
  override name = 'UsageError';

  /** `field` names the invalid filter, for callers that don't use the command line. */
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

/** A server is unreachable. Workers retry until it is back. */
export class Outage extends TocsinError {
  override name = 'Outage';

  constructor(
    readonly service: string,
    readonly detail: string,
  ) {
    super(`${service} is not answering (${detail}). Check that it is running, and its address in the settings.`);
  }
}

/** A server's disk is full. Workers retry until there is space, but a command that runs once stops. */
export class DiskFull extends Outage {
  override name = 'DiskFull';

  /** `folder` is known only for an embedded server. */
  constructor(service: string, folder?: string) {
    super(service, 'its disk is full');
    const where = folder ? ` (${folder})` : '';
    const restart = service === 'Chroma' && !folder ? ' Then restart Chroma, which can stay locked afterwards.' : '';
    this.message = `${service}'s disk is full${where}. Free some space on it.${restart} Unfinished work is kept, and continues afterwards.`;
  }

  /** Recognises the message where only text is kept, as in the ledger. */
  static isMessage(text: string): boolean {
    return /^\w+'s disk is full/.test(text);
  }
}

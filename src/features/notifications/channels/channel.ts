export interface Message {
  key: string;
  /** Empty for a webhook. */
  recipient: string;
  event: unknown;
}

export interface DeliveryFailure {
  /** A sentence for `status`, with no secret in it. */
  error: string;
  /** The same message would be refused again. */
  permanent: boolean;
  /** Whether the channel works for other recipients. */
  onlyThisRecipient: boolean;
  /** The seconds for which the channel should be left alone. */
  retryAfter: number;
}

/** Somewhere that the outbox sends to: one webhook, or the mail server. */
export interface Channel {
  /** Its name in the outbox, which holds no secret. */
  id: string;
  send(message: Message): Promise<DeliveryFailure | undefined>;
}

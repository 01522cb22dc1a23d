import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, Outage, TocsinError } from '../../../domain/errors.ts';

const RETRY_WINDOW_MS = 5000;

const IN_USE = 'Another consumer is active in that group. Stop it, or give Tocsin a group of its own in the settings.';
const TOO_LARGE = "Raise the topic's max.message.bytes to Kafka's default of 1 MB or more.";
const FIXES: Record<string, string> = {
  TOPIC_AUTHORIZATION_FAILED:
    "Give Tocsin's user ACLs on the topic: Read to drain it, Write to publish to it, and Create if it is missing.",
  GROUP_AUTHORIZATION_FAILED: "Give Tocsin's user the Read ACL on the group.",
  CLUSTER_AUTHORIZATION_FAILED: "Create the topic yourself, or give Tocsin's user the Create ACL.",
  UNSUPPORTED_SASL_MECHANISM: 'Set a SASL mechanism that the broker has enabled.',
  ILLEGAL_SASL_STATE: 'This port does not use SASL. Remove the SASL settings, or use a port that does.',
  UNKNOWN_MEMBER_ID: IN_USE,
  ILLEGAL_GENERATION: IN_USE,
  REBALANCE_IN_PROGRESS: IN_USE,
  MESSAGE_TOO_LARGE: TOO_LARGE,
  RECORD_LIST_TOO_LARGE: TOO_LARGE,
  INVALID_RECORD: 'If the topic is compacted, it accepts only messages with a key. Use a topic that is not compacted.',
  INVALID_TOPIC_EXCEPTION: "Choose another name. Kafka treats a dot and an underscore in a topic's name as the same.",
  POLICY_VIOLATION: "Create the topic yourself, following the cluster's policy.",
};

/** kafkajs marks these as not retriable, but they clear when a broker or a replica comes back. */
const TRANSIENT = new Set(['BROKER_NOT_AVAILABLE', 'REPLICA_NOT_AVAILABLE', 'INVALID_REPLICATION_FACTOR']);

interface KafkaError extends Error {
  type?: string;
  retriable?: boolean;
  errors?: unknown[];
}

function kafkaError(error: unknown): KafkaError | undefined {
  if (!(error instanceof Error) || !error.name.startsWith('KafkaJS')) return undefined;
  return kafkaError((error as KafkaError).errors?.[0]) ?? error;
}

/** The name of the error code that the broker answered with, if it did. */
export function errorCodeOf(error: unknown): string | undefined {
  return kafkaError(error)?.type;
}

function isTransient({ type = '', retriable }: KafkaError): boolean {
  return !FIXES[type] && (retriable === true || TRANSIENT.has(type));
}

/** Converts a kafkajs error into an Outage, or a TocsinError with the cause and the fix. Other errors are unchanged. */
export function translateError(action: string, thrown: unknown): unknown {
  const error = kafkaError(thrown);
  if (!error) return thrown;
  if (error.name === 'KafkaJSSASLAuthenticationError') {
    return new TocsinError(
      `Kafka refused the login (${error.message}). Check the SASL mechanism, user name and password in the settings.`,
    );
  }
  const cause = error.type ?? error.message;
  if (isTransient(error)) return new Outage('Kafka', `could not ${action}: ${cause}`);
  return new TocsinError(`Kafka refused to ${action} (${cause}). ${FIXES[cause] ?? "The broker's log says why."}`);
}

/** Runs `work`, retrying briefly on transient broker errors, such as those for a new topic or a new leader. */
export async function withRetries<T>(action: string, work: () => Promise<T>): Promise<T> {
  const deadline = performance.now() + RETRY_WINDOW_MS;
  for (let pause = 20; ; pause = Math.min(2 * pause, 400)) {
    try {
      return await work();
    } catch (thrown) {
      const error = kafkaError(thrown);
      if (!error || !isTransient(error) || performance.now() > deadline) throw translateError(action, thrown);
    }
    await sleep(pause);
  }
}

/** Returns an error for a TLS failure that the settings can fix, and undefined for a network failure. */
export function tlsConfigError(address: string, error: NodeJS.ErrnoException): TocsinError | undefined {
  const code = error.code ?? '';
  const configError = (fix: string): TocsinError =>
    new TocsinError(`TLS with Kafka at ${address} failed (${code}). ${fix}`);
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') {
    return configError(`Reach the broker by a name that is in its certificate: ${messageOf(error)}`);
  }
  if (/^ERR_SSL_.*ALERT/.test(code)) {
    return configError('The broker refused the handshake. Set a client certificate that it trusts, and its key.');
  }
  if (code.startsWith('ERR_SSL_')) return configError('Check that this port speaks TLS 1.2 or later.');
  if (/CERT|^UNABLE_TO_|^INVALID_(CA|PURPOSE)/.test(code)) {
    return configError("Set the CA that signed the broker's certificate, and check that neither has expired.");
  }
  return undefined;
}

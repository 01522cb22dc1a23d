import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, Outage, TocsinError } from '../../../domain/errors.ts';

const PATIENCE_MS = 5000;

const IN_USE = 'Another consumer is active in that group. Stop it, or give Tocsin a group of its own in the settings.';
const TOO_LARGE = "Raise the topic's max.message.bytes to Kafka's default of 1 MB or more.";
const CURES: Record<string, string> = {
  TOPIC_AUTHORIZATION_FAILED:
    "Give Tocsin's user ACLs on the topic: Read to drain it, Write to publish to it, and Create if it is missing.",
  GROUP_AUTHORIZATION_FAILED: "Give Tocsin's user the Read ACL on the group.",
  CLUSTER_AUTHORIZATION_FAILED: "Make the topic yourself, or give Tocsin's user the Create ACL.",
  UNSUPPORTED_SASL_MECHANISM: 'Set a SASL mechanism that the broker has enabled.',
  ILLEGAL_SASL_STATE: 'This port does not use SASL. Remove the SASL settings, or give the port that does.',
  UNKNOWN_MEMBER_ID: IN_USE,
  ILLEGAL_GENERATION: IN_USE,
  REBALANCE_IN_PROGRESS: IN_USE,
  MESSAGE_TOO_LARGE: TOO_LARGE,
  RECORD_LIST_TOO_LARGE: TOO_LARGE,
  INVALID_RECORD: 'If the topic is compacted, it takes only messages that have a key: use one that is not.',
  INVALID_TOPIC_EXCEPTION: "Choose another name. Kafka takes a dot and an underscore in a topic's name as the same.",
  POLICY_VIOLATION: "Make the topic yourself, as the cluster's policy asks.",
};

/** kafkajs calls these final, but they pass when a broker or a replica is back. */
const PASSING = new Set(['BROKER_NOT_AVAILABLE', 'REPLICA_NOT_AVAILABLE', 'INVALID_REPLICATION_FACTOR']);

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
export function refusalOf(error: unknown): string | undefined {
  return kafkaError(error)?.type;
}

function isPassing({ type = '', retriable }: KafkaError): boolean {
  return !CURES[type] && (retriable === true || PASSING.has(type));
}

/** Turns what kafkajs threw into an outage, or a cause and its cure. Other errors stay as they are. */
export function explain(action: string, thrown: unknown): unknown {
  const error = kafkaError(thrown);
  if (!error) return thrown;
  if (error.name === 'KafkaJSSASLAuthenticationError') {
    return new TocsinError(
      `Kafka refused the login (${error.message}). Check the SASL mechanism, user name and password in the settings.`,
    );
  }
  const cause = error.type ?? error.message;
  if (isPassing(error)) return new Outage('Kafka', `could not ${action}: ${cause}`);
  return new TocsinError(`Kafka refused to ${action} (${cause}). ${CURES[cause] ?? "The broker's log says why."}`);
}

/** Runs `work`, and again for a moment while the broker says "not yet", as it does of a new topic or leader. */
export async function attempt<T>(action: string, work: () => Promise<T>): Promise<T> {
  const deadline = performance.now() + PATIENCE_MS;
  for (let pause = 20; ; pause = Math.min(2 * pause, 400)) {
    try {
      return await work();
    } catch (thrown) {
      const error = kafkaError(thrown);
      if (!error || !isPassing(error) || performance.now() > deadline) throw explain(action, thrown);
    }
    await sleep(pause);
  }
}

/** Tells a TLS failure that the settings can cure from a network that is down. */
export function tlsMistake(address: string, error: NodeJS.ErrnoException): TocsinError | undefined {
  const code = error.code ?? '';
  const mistake = (cure: string): TocsinError =>
    new TocsinError(`TLS with Kafka at ${address} failed (${code}). ${cure}`);
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') {
    return mistake(`Reach the broker by a name that is in its certificate: ${messageOf(error)}`);
  }
  if (/^ERR_SSL_.*ALERT/.test(code)) {
    return mistake('The broker refused the handshake. Set a client certificate that it trusts, and its key.');
  }
  if (code.startsWith('ERR_SSL_')) return mistake('Check that this port speaks TLS 1.2 or later.');
  if (/CERT|^UNABLE_TO_|^INVALID_(CA|PURPOSE)/.test(code)) {
    return mistake("Set the CA that signed the broker's certificate, and check that neither has expired.");
  }
  return undefined;
}

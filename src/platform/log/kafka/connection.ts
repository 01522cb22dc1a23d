import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { messageOf, Outage, TocsinError } from '../../../domain/errors.ts';
import { tlsConfigError } from './failures.ts';
import { type Broker, createBroker } from './kafkajs.ts';
import type { KafkaOptions } from './options.ts';

/** How long a broker may wait on its replicas or its controller before it answers. */
export const BROKER_WAIT_MS = 5000;
const RESPONSE_TIMEOUT_MS = BROKER_WAIT_MS + 1000;
const DEFAULT_PORT = 9092;
const TLS_ALERT = Buffer.from([0x15, 0x03]);

export function addressOf({ host, port }: { host: string; port: number }): string {
  return `${isIP(host) === 6 ? `[${host}]` : host}:${port}`;
}

/** One socket to one broker. The first failure closes the connection and rejects every pending call. */
export class Connection {
  failure?: Error;
  /** The broker accepted the socket and then closed it. That is also how Kafka refuses a protocol it doesn't expect. */
  wasClosedByBroker = false;
  private readonly broker: Broker;
  private readonly waiting = new Set<(error: Error) => void>();
  private socket?: Socket;
  private responseTimer?: NodeJS.Timeout;

  constructor(
    readonly address: string,
    private readonly security: Pick<KafkaOptions, 'tls' | 'sasl'>,
  ) {
    this.broker = createBroker(security.sasl, (onConnect) => this.openSocket(onConnect));
  }

  async call<T>(request: (broker: Broker) => Promise<T>): Promise<T> {
    if (this.failure) throw this.failure;
    let stop: (error: Error) => void = () => {};
    this.responseTimer ??= setTimeout(
      () => this.failWithOutage(`no response for ${RESPONSE_TIMEOUT_MS / 1000} s`),
      RESPONSE_TIMEOUT_MS,
    );
    try {
      return await new Promise<T>((resolve, reject) => {
        stop = reject;
        this.waiting.add(stop);
        request(this.broker).then(resolve, reject);
      });
    } finally {
      this.waiting.delete(stop);
      if (this.waiting.size === 0) {
        clearTimeout(this.responseTimer);
        this.responseTimer = undefined;
      }
    }
  }

  close(): void {
    this.failWithOutage('the connection was closed');
  }

  private failWithOutage(detail: string): void {
    this.fail(new Outage('Kafka', `${this.address}: ${detail}`));
  }

  private fail(failure: Error): void {
    if (this.failure) return;
    this.failure = failure;
    for (const stop of this.waiting) stop(failure);
    // kafkajs clears its timers only if the socket ends with an error.
    this.socket?.destroy(failure);
  }

  private openSocket(onConnect: () => void): Socket {
    if (this.failure) throw this.failure;
    const socket = this.dial(onConnect);
    this.socket = socket;
    socket.setNoDelay(true).setKeepAlive(true, 60_000);
    socket.once('data', (first: Buffer) => {
      if (!first.subarray(0, 2).equals(TLS_ALERT)) return;
      this.fail(new TocsinError(`Kafka at ${this.address} expects TLS. Turn TLS on in the Kafka settings.`));
    });
    socket.on('data', () => this.responseTimer?.refresh());
    socket.on('end', () => {
      this.wasClosedByBroker ||= !this.failure;
      this.failWithOutage('the broker closed the connection');
    });
    socket.on('error', (error: NodeJS.ErrnoException) => {
      this.wasClosedByBroker ||= error.code === 'ECONNRESET';
      const configError = tlsConfigError(this.address, error);
      if (configError) this.fail(configError);
      else this.failWithOutage(error.code ?? messageOf(error));
    });
    return socket;
  }

  private dial(onConnect: () => void): Socket {
    const [, name = '', digits = DEFAULT_PORT] = /^(.*?)(?::(\d+))?$/.exec(this.address) ?? [];
    const host = name.replace(/^\[|\]$/g, '');
    const port = Number(digits);
    const { tls } = this.security;
    try {
      if (!tls) return connect({ host, port }, onConnect);
      return connectTls({ host, port, servername: isIP(host) ? undefined : host, ...tls }, onConnect);
    } catch (error) {
      this.fail(
        new TocsinError(
          `The settings for Kafka at ${this.address} can't be used (${messageOf(error)}). ` +
            'Give each server as host:port, and any TLS certificate with its own unencrypted key, both as PEM.',
        ),
      );
      throw error;
    }
  }
}

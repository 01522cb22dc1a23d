import { Outage, TocsinError } from '../../../domain/errors.ts';
import { Connection } from './connection.ts';
import { translateError } from './failures.ts';
import type { Broker } from './kafkajs.ts';
import { type Metadata, requestMetadata } from './metadata.ts';
import type { KafkaOptions } from './options.ts';

/** The connections to a cluster's brokers. Metadata is never cached, so it can't go stale. */
export class Cluster {
  private readonly ready = new Map<string, Promise<Connection>>();
  private readonly opened = new Set<Connection>();
  private brokers: string[] = [];
  private preferred?: string;
  private isClosed = false;

  constructor(private readonly options: KafkaOptions) {}

  async call<T>(address: string, request: (broker: Broker) => Promise<T>): Promise<T> {
    return (await this.connection(address)).call(request);
  }

  /**
   * Calls the broker that answered last, or else the first to accept a connection. The request must be safe to repeat.
   */
  async callAny<T>(request: (broker: Broker) => Promise<T>): Promise<T> {
    const tried = this.preferred;
    let outage: Outage | undefined;
    if (tried) {
      try {
        return await this.call(tried, request);
      } catch (error) {
        if (!(error instanceof Outage)) throw error;
        outage = error;
        this.preferred = undefined;
      }
    }
    const others = [...new Set([...this.options.servers, ...this.brokers])].filter((address) => address !== tried);
    const connection = await Promise.any(others.map((address) => this.connection(address))).catch(
      ({ errors }: AggregateError) => {
        const configError = errors.find((error) => !(error instanceof Outage));
        throw configError ?? outage ?? errors[0] ?? new TocsinError('No Kafka server is set. Set one as host:port.');
      },
    );
    this.preferred = connection.address;
    return connection.call(request);
  }

  async metadata(topics: string[]): Promise<Metadata> {
    const metadata = await this.callAny((broker) => requestMetadata(broker, topics));
    this.brokers = metadata.brokers;
    return metadata;
  }

  close(): void {
    this.isClosed = true;
    for (const connection of this.opened) connection.close();
  }

  private async connection(address: string): Promise<Connection> {
    const known = this.ready.get(address);
    if (known) {
      const connection = await known;
      if (!connection.failure) return connection;
      if (this.ready.get(address) !== known) return this.connection(address);
    }
    const opening = this.open(address);
    this.ready.set(address, opening);
    opening.catch(() => this.ready.delete(address));
    return opening;
  }

  private track(address: string, security: Pick<KafkaOptions, 'tls' | 'sasl'>): Connection {
    if (this.isClosed) throw new Outage('Kafka', 'the connection was closed');
    for (const old of this.opened) if (old.failure) this.opened.delete(old);
    const connection = new Connection(address, security);
    this.opened.add(connection);
    return connection;
  }

  /**
   * A broker that disconnects may be shutting down, or may expect another protocol. A second connection shows which.
   */
  private async open(address: string, isRetry = false): Promise<Connection> {
    const connection = this.track(address, this.options);
    let isHandshakeDone = false;
    try {
      await connection.call((broker) => broker.connect());
      isHandshakeDone = true;
      await connection.call((broker) => requestMetadata(broker, []));
      return connection;
    } catch (error) {
      connection.close();
      if (connection.wasClosedByBroker && isHandshakeDone && !this.options.sasl) {
        if (!isRetry) return this.open(address, true);
        throw new TocsinError(`Kafka at ${address} expects a login. Set the SASL mechanism, user name and password.`);
      }
      if (connection.wasClosedByBroker && this.options.tls && (await this.speaksPlaintext(address))) {
        throw new TocsinError(`Kafka at ${address} does not use TLS. Turn TLS off, or use the broker's TLS port.`);
      }
      throw translateError(`connect at ${address}`, error);
    }
  }

  /** Asks only for the broker's versions: no credential is sent. */
  private async speaksPlaintext(address: string): Promise<boolean> {
    const probe = this.track(address, {});
    try {
      await probe.call((broker) => broker.connect());
      return true;
    } catch {
      return false;
    } finally {
      probe.close();
    }
  }
}

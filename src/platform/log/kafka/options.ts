export interface KafkaOptions {
  /** Each is `host:port`. One that answers is enough. */
  servers: string[];
  /** The consumer group whose offsets mirror what is committed. */
  group: string;
  /** PEM text. An empty object is TLS with the usual roots. */
  tls?: { ca?: string; cert?: string; key?: string };
  sasl?: { mechanism: 'plain' | 'scram-sha-256' | 'scram-sha-512'; username: string; password: string };
}

export interface KafkaOptions {
  /** Each is `host:port`. One reachable server is enough. */
  servers: string[];
  /** The consumer group whose offsets mirror what is committed. */
  group: string;
  /** PEM text. An empty object is TLS with the default root certificates. */
  tls?: { ca?: string; cert?: string; key?: string };
  sasl?: { mechanism: 'plain' | 'scram-sha-256' | 'scram-sha-512'; username: string; password: string };
}

import { availableParallelism, homedir, totalmem } from 'node:os';
import { join } from 'node:path';
import { defaultCache } from '../embedded/downloads/cache.ts';
import type { SettingDefinitions, SettingValues } from './definition.ts';

const GIB = 2 ** 30;

export const SENSITIVITIES = ['off', 'low', 'normal', 'high', 'single'] as const;

const LEVELS = `must pair each disease with one of: ${SENSITIVITIES.join(', ')}`;

function pairs(value: string): Record<string, string> {
  return Object.fromEntries(value.split(',').map((pair) => pair.split('=').map((part) => part.trim())));
}

/** Every setting but those of the live sources, which each source declares itself. */
export const CORE_SETTINGS = {
  home: {
    help: 'folder for data and logs (default: ~/.tocsin)',
    schema: ({ path }) => path.default(() => join(homedir(), '.tocsin')),
  },
  cache: {
    help: 'folder for fetched servers and models (default: ~/.cache/tocsin)',
    schema: ({ path }) => path.default(defaultCache),
  },

  // A batch costs Temporal's dev server as much as 300 posts cost the pipeline.
  batchSize: {
    help: 'most messages in a batch (default: 5000)',
    schema: ({ wholeNumber }) => wholeNumber(1, 50_000).default(5000),
  },
  batchConcurrency: {
    help: 'batches that run at once (default: 4)',
    schema: ({ wholeNumber }) => wholeNumber(1, 200).default(4),
  },
  dedupeDays: {
    help: 'days of event time within which a record is a copy (default: 7)',
    schema: ({ wholeNumber }) => wholeNumber(1, 3650).default(7),
  },
  retentionDays: {
    help: 'days after which a record loses its text, author and vector (default: never)',
    schema: ({ wholeNumber }) => wholeNumber(1, 36_500).optional(),
  },

  embeddingModel: {
    help: "a transformers.js model, by hub name or folder (default: the collection's, or all-MiniLM-L6-v2)",
    schema: ({ text }) => text.optional(),
  },
  embeddingWorkers: {
    help: 'processes that run the model (default: one a core, and at most one a GiB of memory)',
    schema: ({ wholeNumber }) =>
      wholeNumber(1, 256).default(() => Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / GIB)))),
  },
  modelHub: {
    help: 'where models are fetched (default: Hugging Face)',
    schema: ({ url }) => url.default('https://huggingface.co'),
  },
  collection: {
    help: 'the Chroma collection (default: nyc_disease_surveillance)',
    schema: ({ text }) =>
      text
        .regex(/^[a-z0-9][\w.-]{1,61}[a-z0-9]$/i, 'must be 3 to 63 letters, digits, dots, dashes or underscores')
        .default('nyc_disease_surveillance'),
  },

  detectionMethod: {
    help: 'how stored series are judged: seasonal, ears-c1, ears-c2 or ears-c3 (default: seasonal)',
    schema: ({ z }) =>
      z
        .enum(['seasonal', 'ears-c1', 'ears-c2', 'ears-c3'], 'must be seasonal, ears-c1, ears-c2 or ears-c3')
        .default('seasonal'),
  },
  sensitivity: {
    help: 'by disease, such as Influenza=low,Mpox=single: off, low, normal, high or single',
    schema: ({ z }) =>
      z
        .union([z.string().transform(pairs), z.record(z.string(), z.string())], LEVELS)
        .pipe(z.record(z.string(), z.enum(SENSITIVITIES, LEVELS)))
        .optional(),
  },
  alertTopic: {
    help: 'where alerts are sent (default: tocsin.alerts)',
    schema: ({ topic }) => topic.default('tocsin.alerts'),
  },
  webhooks: {
    help: 'addresses that alerts are posted to, with commas',
    schema: ({ url, list }) => list(url).optional(),
    requires: 'webhookSecret',
  },
  webhookSecret: {
    help: 'the key that signs them',
    schema: ({ secret }) => secret.optional(),
  },

  kafkaServers: {
    help: 'your brokers, as host:port with commas, in place of the embedded log',
    schema: ({ hostPort, list }) => list(hostPort).optional(),
  },
  topics: {
    help: 'the Kafka topics to drain, with commas (default: the seven *.health topics)',
    schema: ({ topic, list }) => list(topic).optional(),
  },
  startFrom: {
    help: 'earliest or latest: where to begin a Kafka topic the first time (default: earliest)',
    schema: ({ z }) => z.enum(['earliest', 'latest'], 'must be earliest or latest').default('earliest'),
  },
  errorTopic: {
    help: 'where rejected messages are sent (default: tocsin.errors)',
    schema: ({ topic }) => topic.default('tocsin.errors'),
  },
  kafkaGroup: {
    help: 'the group whose offsets mirror the ledger (default: tocsin)',
    schema: ({ text }) => text.default('tocsin'),
  },
  kafkaTls: {
    help: 'connect to Kafka with TLS (default: if a TLS file is given)',
    schema: ({ boolean }) => boolean.optional(),
    isSwitch: true,
  },
  kafkaTlsCa: {
    help: "the brokers' certificate authority, as a PEM file",
    schema: ({ file }) => file.optional(),
  },
  kafkaTlsCert: {
    help: 'a client certificate for Kafka, as a PEM file',
    schema: ({ file }) => file.optional(),
    requires: 'kafkaTlsKey',
  },
  kafkaTlsKey: {
    help: 'its key, as a PEM file',
    schema: ({ file }) => file.optional(),
    requires: 'kafkaTlsCert',
  },
  kafkaUsername: {
    help: 'the SASL user',
    schema: ({ text }) => text.optional(),
    requires: 'kafkaPassword',
  },
  kafkaPassword: {
    help: 'the SASL password',
    schema: ({ secret }) => secret.optional(),
    requires: 'kafkaUsername',
  },
  kafkaSaslMechanism: {
    help: 'plain, scram-sha-256 or scram-sha-512 (default: plain)',
    schema: ({ z, text }) =>
      text
        .toLowerCase()
        .pipe(z.enum(['plain', 'scram-sha-256', 'scram-sha-512'], 'must be plain, scram-sha-256 or scram-sha-512'))
        .default('plain'),
  },

  postgresUrl: {
    help: 'your own Postgres, in place of the embedded one',
    schema: ({ z }) =>
      z
        .url({ protocol: /^postgres(ql)?$/, error: 'must look like postgres://user:password@host:5432/database' })
        .optional(),
  },
  temporalAddress: {
    help: 'your own Temporal, in place of the embedded one',
    schema: ({ hostPort }) => hostPort.optional(),
  },
  temporalNamespace: {
    help: 'its namespace (default: default)',
    schema: ({ text }) => text.default('default'),
  },
  temporalUi: {
    help: 'its Web UI, for links',
    schema: ({ url }) => url.optional(),
  },
  temporalApiKey: {
    help: 'its API key',
    schema: ({ secret }) => secret.optional(),
    requires: 'temporalAddress',
  },
  temporalTls: {
    help: 'connect to Temporal with TLS (default: if a key or a TLS file is given)',
    schema: ({ boolean }) => boolean.optional(),
    isSwitch: true,
  },
  temporalTlsCa: {
    help: "Temporal's certificate authority, as a PEM file",
    schema: ({ file }) => file.optional(),
    requires: 'temporalAddress',
  },
  temporalTlsCert: {
    help: 'a client certificate for Temporal, as a PEM file',
    schema: ({ file }) => file.optional(),
    requires: 'temporalTlsKey',
  },
  temporalTlsKey: {
    help: 'its key, as a PEM file',
    schema: ({ file }) => file.optional(),
    requires: 'temporalTlsCert',
  },
  chromaUrl: {
    help: 'your own Chroma, in place of the embedded one',
    schema: ({ url }) => url.optional(),
  },
  chromaToken: {
    help: 'its token or API key',
    schema: ({ secret }) => secret.optional(),
  },
  chromaTenant: {
    help: 'its tenant (default: default_tenant)',
    schema: ({ text }) => text.default('default_tenant'),
  },
  chromaDatabase: {
    help: 'its database (default: default_database)',
    schema: ({ text }) => text.default('default_database'),
  },

  dashboardAddress: {
    help: 'where the dashboard and the API listen (default: 127.0.0.1:8347, or a free port)',
    schema: ({ hostPort }) => hostPort.optional(),
  },
  dashboardToken: {
    help: 'what they ask for; needed off loopback',
    schema: ({ z, secret }) => secret.pipe(z.string().min(16, 'must be 16 characters or more')).optional(),
  },
  dashboardHosts: {
    help: 'other names that they are reached by, with commas',
    schema: ({ text, list }) => list(text).optional(),
  },
  metricsAddress: {
    help: 'where up and worker serve /metrics, such as 127.0.0.1:9464',
    schema: ({ hostPort }) => hostPort.optional(),
  },
  logLevel: {
    help: 'debug, info, warn or error (default: info)',
    schema: ({ z }) => z.enum(['debug', 'info', 'warn', 'error'], 'must be debug, info, warn or error').default('info'),
  },
} satisfies SettingDefinitions;

export type Settings = SettingValues<typeof CORE_SETTINGS>;
export type SettingName = keyof typeof CORE_SETTINGS;

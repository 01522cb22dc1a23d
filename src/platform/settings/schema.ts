import { availableParallelism, homedir, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseSender } from '../../domain/email.ts';
import { DEFAULT_COLLECTION } from '../../domain/promised-names.ts';
import { defaultCache } from '../embedded/downloads/cache.ts';
import type { SettingDefinitions, SettingValues } from './definition.ts';
import { isSmtpUrl, SMTP_URL_RULE } from './smtp-url.ts';

const GIB = 2 ** 30;

export const SENSITIVITIES = ['off', 'low', 'normal', 'high', 'single'] as const;

const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'] as const;

const SENSITIVITY_ERROR = `must pair each disease with one of: ${SENSITIVITIES.join(', ')}`;

function parsePairs(value: string): Record<string, string> {
  return Object.fromEntries(value.split(',').map((pair) => pair.split('=').map((part) => part.trim())));
}

/** Every setting except those of the live sources, which each source declares itself. */
export const CORE_SETTINGS = {
  home: {
    help: 'folder for data and logs (default: ~/.tocsin)',
    schema: ({ path }) => path.default(() => join(homedir(), '.tocsin')),
  },
  city: {
    help: 'the city: a folder that "tocsin city create" made, or the name of one that "tocsin city list" shows; the home remembers it',
    schema: ({ text }) => text.optional(),
  },
  cache: {
    help: 'folder for downloaded servers and models (default: ~/.cache/tocsin)',
    schema: ({ path }) => path.default(defaultCache),
  },

  // One batch costs Temporal's dev server as much as processing 300 posts costs the pipeline.
  batchSize: {
    help: 'maximum number of messages in a batch (default: 5000)',
    schema: ({ wholeNumber }) => wholeNumber(1, 50_000).default(5000),
  },
  batchConcurrency: {
    help: 'number of batches processed at the same time (default: 4)',
    schema: ({ wholeNumber }) => wholeNumber(1, 200).default(4),
  },
  relevance: {
    help: 'what decides whether a text is relevant: model, or rules for the keyword rule (default: model)',
    schema: ({ z }) => z.enum(['model', 'rules'], 'must be model or rules').default('model'),
  },
  dedupeDays: {
    help: 'window for detecting duplicate records, in days of event time (default: 7)',
    schema: ({ wholeNumber }) => wholeNumber(1, 3650).default(7),
  },
  retentionDays: {
    help: "days after which a record's text, author and vector are deleted (default: never)",
    schema: ({ wholeNumber }) => wholeNumber(1, 36_500).optional(),
  },
  outputRetentionDays: {
    help: 'days that the embedded log keeps output topics, or forever; the home remembers it (default: 30 in a new home)',
    schema: ({ z, wholeNumber }) =>
      z
        .union(
          [z.literal('forever'), wholeNumber(1, 36_500)],
          'must be a whole number of days from 1 to 36500, or forever',
        )
        .optional(),
  },

  embeddingModel: {
    help: "transformers.js embedding model, as a hub name or a folder (default: the collection's model, or all-MiniLM-L6-v2)",
    schema: ({ text }) => text.optional(),
  },
  embeddingWorkers: {
    help: 'number of embedding processes (default: one per core, and at most one per GiB of memory)',
    schema: ({ wholeNumber }) =>
      wholeNumber(1, 256).default(() => Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / GIB)))),
  },
  modelHub: {
    help: 'URL of the hub that models are downloaded from (default: Hugging Face)',
    schema: ({ url }) => url.default('https://huggingface.co'),
  },
  collection: {
    help: 'name of the Chroma collection (default: one named after the city)',
    schema: ({ text }) =>
      text
        .regex(/^[a-z0-9][\w.-]{1,61}[a-z0-9]$/i, 'must be 3 to 63 letters, digits, dots, dashes or underscores')
        .default(DEFAULT_COLLECTION),
  },

  detectionMethod: {
    help: 'outbreak detection method for stored series: seasonal, ears-c1, ears-c2 or ears-c3 (default: seasonal)',
    schema: ({ z }) =>
      z
        .enum(['seasonal', 'ears-c1', 'ears-c2', 'ears-c3'], 'must be seasonal, ears-c1, ears-c2 or ears-c3')
        .default('seasonal'),
  },
  sensitivity: {
    help: 'alert sensitivity per disease (off, low, normal, high or single), such as Influenza=low,Mpox=single',
    schema: ({ z }) =>
      z
        .union([z.string().transform(parsePairs), z.record(z.string(), z.string())], SENSITIVITY_ERROR)
        .pipe(z.record(z.string(), z.enum(SENSITIVITIES, SENSITIVITY_ERROR)))
        .optional(),
  },
  alertTopic: {
    help: 'topic that alerts are published to (default: tocsin.alerts)',
    schema: ({ topic }) => topic.default('tocsin.alerts'),
  },
  situationTopic: {
    help: 'topic that situations are published to (default: tocsin.situations)',
    schema: ({ topic }) => topic.default('tocsin.situations'),
  },
  webhookEvents: {
    help: 'what webhooks are sent: alerts, or situations, which is one message for each outbreak (default: alerts)',
    schema: ({ z }) => z.enum(['alerts', 'situations'], 'must be alerts or situations').default('alerts'),
  },
  webhooks: {
    help: 'comma-separated URLs that alerts or situations are posted to',
    schema: ({ url, list }) => list(url).optional(),
    requires: 'webhookSecret',
  },
  webhookSecret: {
    help: 'secret key that signs webhook requests',
    schema: ({ secret }) => secret.optional(),
  },

  smtpUrl: {
    help: 'mail server that emails are sent through, such as smtp://user:password@host:587 or smtps://host',
    schema: ({ text }) => text.refine(isSmtpUrl, SMTP_URL_RULE).optional(),
    requires: 'emailFrom',
  },
  smtpTlsCa: {
    help: 'CA certificate for verifying the mail server, as a PEM file',
    schema: ({ file }) => file.optional(),
  },
  emailFrom: {
    help: 'sender of emails, as an address or as Name <address>',
    schema: ({ text }) =>
      text.refine(parseSender, 'must look like tocsin@example.org or Tocsin <tocsin@example.org>').optional(),
  },
  briefHour: {
    help: "hour at which the daily and weekly briefs are emailed, on the city's clock (default: 7)",
    schema: ({ wholeNumber }) => wholeNumber(0, 23).default(7),
  },
  briefWeekday: {
    help: 'day on which the weekly brief is emailed (default: monday)',
    schema: ({ z, text }) =>
      text.toLowerCase().pipe(z.enum(WEEKDAYS, 'must be a day of the week, such as monday')).default('monday'),
  },
  dashboardUrl: {
    help: 'URL at which people open the dashboard, used for links in emails',
    schema: ({ url }) => url.optional(),
  },

  userAgent: {
    help: "the User-Agent header that live sources send, except Reddit, which sets its own form (default: Tocsin's name and version)",
    schema: ({ text }) => text.regex(/^[ -~]+$/, 'must be printable ASCII').optional(),
  },

  kafkaServers: {
    help: 'comma-separated Kafka brokers (host:port) to use instead of the embedded log',
    schema: ({ hostPort, list }) => list(hostPort).optional(),
  },
  topics: {
    help: 'comma-separated Kafka topics to read (default: NAME.health for reddit, bluesky, rss, other and each of the sourceNames in city.yaml)',
    schema: ({ topic, list }) => list(topic).optional(),
  },
  startFrom: {
    help: 'where to start when a Kafka topic is first read: earliest or latest (default: earliest)',
    schema: ({ z }) => z.enum(['earliest', 'latest'], 'must be earliest or latest').default('earliest'),
  },
  errorTopic: {
    help: 'topic that rejected messages are published to (default: tocsin.errors)',
    schema: ({ topic }) => topic.default('tocsin.errors'),
  },
  kafkaGroup: {
    help: 'Kafka consumer group that committed offsets are copied to, for monitoring lag (default: tocsin)',
    schema: ({ text }) => text.default('tocsin'),
  },
  kafkaTls: {
    help: 'connect to Kafka with TLS (default: on if a Kafka TLS file is set)',
    schema: ({ boolean }) => boolean.optional(),
    isSwitch: true,
  },
  kafkaTlsCa: {
    help: 'CA certificate for verifying the Kafka brokers, as a PEM file',
    schema: ({ file }) => file.optional(),
  },
  kafkaTlsCert: {
    help: 'client certificate for Kafka, as a PEM file',
    schema: ({ file }) => file.optional(),
    requires: 'kafkaTlsKey',
  },
  kafkaTlsKey: {
    help: 'private key of the Kafka client certificate, as a PEM file',
    schema: ({ file }) => file.optional(),
    requires: 'kafkaTlsCert',
  },
  kafkaUsername: {
    help: 'SASL user name for Kafka',
    schema: ({ text }) => text.optional(),
    requires: 'kafkaPassword',
  },
  kafkaPassword: {
    help: 'SASL password for Kafka',
    schema: ({ secret }) => secret.optional(),
    requires: 'kafkaUsername',
  },
  kafkaSaslMechanism: {
    help: 'SASL mechanism for Kafka: plain, scram-sha-256 or scram-sha-512 (default: plain)',
    schema: ({ z, text }) =>
      text
        .toLowerCase()
        .pipe(z.enum(['plain', 'scram-sha-256', 'scram-sha-512'], 'must be plain, scram-sha-256 or scram-sha-512'))
        .default('plain'),
  },

  postgresUrl: {
    help: 'URL of a Postgres database to use instead of the embedded one',
    schema: ({ z }) =>
      z
        .url({ protocol: /^postgres(ql)?$/, error: 'must look like postgres://user:password@host:5432/database' })
        .optional(),
  },
  temporalAddress: {
    help: 'host:port of a Temporal server to use instead of the embedded one',
    schema: ({ hostPort }) => hostPort.optional(),
  },
  temporalNamespace: {
    help: 'Temporal namespace (default: default)',
    schema: ({ text }) => text.default('default'),
  },
  temporalUi: {
    help: 'URL of the Temporal Web UI, used in links',
    schema: ({ url }) => url.optional(),
  },
  temporalApiKey: {
    help: 'API key for Temporal',
    schema: ({ secret }) => secret.optional(),
    requires: 'temporalAddress',
  },
  temporalTls: {
    help: 'connect to Temporal with TLS (default: on if a Temporal API key or TLS file is set)',
    schema: ({ boolean }) => boolean.optional(),
    isSwitch: true,
  },
  temporalTlsCa: {
    help: 'CA certificate for verifying the Temporal server, as a PEM file',
    schema: ({ file }) => file.optional(),
    requires: 'temporalAddress',
  },
  temporalTlsCert: {
    help: 'client certificate for Temporal, as a PEM file',
    schema: ({ file }) => file.optional(),
    requires: 'temporalTlsKey',
  },
  temporalTlsKey: {
    help: 'private key of the Temporal client certificate, as a PEM file',
    schema: ({ file }) => file.optional(),
    requires: 'temporalTlsCert',
  },
  chromaUrl: {
    help: 'URL of a Chroma server to use instead of the embedded one',
    schema: ({ url }) => url.optional(),
  },
  chromaToken: {
    help: 'token or API key for Chroma',
    schema: ({ secret }) => secret.optional(),
  },
  chromaTenant: {
    help: 'Chroma tenant (default: default_tenant)',
    schema: ({ text }) => text.default('default_tenant'),
  },
  chromaDatabase: {
    help: 'Chroma database (default: default_database)',
    schema: ({ text }) => text.default('default_database'),
  },

  dashboardAddress: {
    help: 'host:port that the dashboard and the API listen on (default: 127.0.0.1:8347, or a free port)',
    schema: ({ hostPort }) => hostPort.optional(),
  },
  dashboardToken: {
    help: 'a shared token that acts as an admin; without it or a user, the dashboard and the API listen only on loopback',
    schema: ({ z, secret }) => secret.pipe(z.string().min(16, 'must be 16 characters or more')).optional(),
  },
  dashboardHosts: {
    help: 'comma-separated extra host names that the dashboard and the API accept requests for',
    schema: ({ text, list }) => list(text).optional(),
  },
  proxyUserHeader: {
    help: "for single sign-on: the header in which a reverse proxy gives the user's name, such as X-Forwarded-Email",
    schema: ({ text }) => text.regex(/^[\w-]+$/, "must be a header's name").optional(),
    requires: 'proxyAddresses',
  },
  proxyAddresses: {
    help: 'comma-separated IP addresses or CIDR ranges of that proxy; the header is ignored from any other',
    schema: ({ z, text, list }) =>
      list(
        text.pipe(z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()], 'must be an IP address or a CIDR range')),
      ).optional(),
  },
  metricsAddress: {
    help: 'host:port where the up and worker commands serve /metrics, such as 127.0.0.1:9464',
    schema: ({ hostPort }) => hostPort.optional(),
  },
  logLevel: {
    help: 'minimum level to log: debug, info, warn or error (default: info)',
    schema: ({ z }) => z.enum(['debug', 'info', 'warn', 'error'], 'must be debug, info, warn or error').default('info'),
  },
} satisfies SettingDefinitions;

export type Settings = SettingValues<typeof CORE_SETTINGS> & {
  /** The names of the settings that the user gave, as opposed to those that have their defaults. */
  explicit?: string[];
};
export type SettingName = keyof typeof CORE_SETTINGS;

import { accessSync, constants } from 'node:fs';
import { availableParallelism, homedir, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { TOPIC_NAME, TOPIC_RULE } from '../log/log.ts';
import { defaultCache } from '../runtime/cache.ts';
import {
  JETSTREAM_URL,
  PRESS_URL,
  REDDIT_AUTH_URL,
  REDDIT_URL,
  RESPIRATORY_URL,
  SOCRATA_URL,
} from '../sources/addresses.ts';

const GIB = 2 ** 30;

const text = z.string('must be text').trim().min(1, 'must not be empty');
const path = text.transform((value) => resolve(value.replace(/^~(?=$|\/)/, homedir())));
const web = z.url({ protocol: /^https?$/, error: 'must be an address that starts with http:// or https://' });
const file = path.refine(isReadable, 'must be a file that can be read');
const secret = z.union([z.string(), z.number().transform(String)], 'must be text');
const hostPort = text.regex(/^[^/\s]+:\d+$/, 'must look like host:port');
const topic = text.regex(TOPIC_NAME, TOPIC_RULE);
const onOrOff = z.union([z.boolean(), z.stringbool()], 'must be true or false').optional();

function isReadable(name: string): boolean {
  try {
    accessSync(name, constants.R_OK);
    return true;
  } catch {
    return false;
  }
}

/** A list, or text with commas. */
function list(item: z.ZodType<string, string>): z.ZodType<string[], string | string[]> {
  return z
    .union([z.string().transform((value) => value.split(',')), z.array(z.string())], 'must be a list')
    .pipe(z.array(item).min(1, 'must not be empty'));
}

export const SENSITIVITIES = ['off', 'low', 'normal', 'high', 'single'] as const;
const LEVELS = `must pair each disease with one of: ${SENSITIVITIES.join(', ')}`;

function pairs(value: string): Record<string, string> {
  return Object.fromEntries(value.split(',').map((pair) => pair.split('=').map((part) => part.trim())));
}

function whole(least: number, most: number): z.ZodCoercedNumber<number> {
  const error = `must be a whole number from ${least} to ${most}`;
  return z.coerce.number<number>(error).int(error).min(least, error).max(most, error);
}

/** Every setting, once. Its flag, its variable and its line of help are derived from here. */
export const settingsSchema = z.strictObject({
  home: path.default(() => join(homedir(), '.tocsin')).describe('folder for data and logs (default: ~/.tocsin)'),
  cache: path.default(defaultCache).describe('folder for fetched servers and models (default: ~/.cache/tocsin)'),

  batchSize: whole(1, 50_000).default(1000).describe('most messages in a batch (default: 1000)'),
  batchConcurrency: whole(1, 200).default(6).describe('batches that run at once (default: 6)'),
  dedupeDays: whole(1, 3650).default(7).describe('days of event time within which a record is a copy (default: 7)'),
  retentionDays: whole(1, 36_500)
    .optional()
    .describe('days after which a record loses its text, author and vector (default: never)'),

  embeddingModel: text
    .optional()
    .describe("a transformers.js model, by hub name or folder (default: the collection's, or all-MiniLM-L6-v2)"),
  embeddingWorkers: whole(1, 256)
    .default(() => Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / GIB))))
    .describe('processes that run the model (default: one a core)'),
  modelHub: web.default('https://huggingface.co').describe('where models are fetched (default: Hugging Face)'),
  collection: text
    .regex(/^[a-z0-9][\w.-]{1,61}[a-z0-9]$/i, 'must be 3 to 63 letters, digits, dots, dashes or underscores')
    .default('nyc_disease_surveillance')
    .describe('the Chroma collection (default: nyc_disease_surveillance)'),

  detectionMethod: z
    .enum(['seasonal', 'ears-c1', 'ears-c2', 'ears-c3'], 'must be seasonal, ears-c1, ears-c2 or ears-c3')
    .default('seasonal')
    .describe('how stored series are judged: seasonal, ears-c1, ears-c2 or ears-c3 (default: seasonal)'),
  sensitivity: z
    .union([z.string().transform(pairs), z.record(z.string(), z.string())], LEVELS)
    .pipe(z.record(z.string(), z.enum(SENSITIVITIES, LEVELS)))
    .optional()
    .describe('by disease, such as Influenza=low,Mpox=single: off, low, normal, high or single'),
  alertTopic: topic.default('tocsin.alerts').describe('where alerts are sent (default: tocsin.alerts)'),
  webhooks: list(web).optional().describe('addresses that alerts are posted to, with commas'),
  webhookSecret: secret.optional().describe('the key that signs them'),

  socrataUrl: web.default(SOCRATA_URL).describe("the 311 data set (default: NYC Open Data's)"),
  socrataToken: secret.optional().describe('a Socrata app token, for a higher rate limit'),
  feeds: list(web).optional().describe('RSS or Atom feeds, with commas (default: a list of local news)'),
  respiratoryUrl: web.default(RESPIRATORY_URL).describe("the folder of respiratory counts (default: NYC Health's)"),
  pressUrl: web.default(PRESS_URL).describe("the index of press releases (default: NYC Health's)"),
  jetstreamUrl: z
    .url({ protocol: /^wss?$/, error: 'must be an address that starts with ws:// or wss://' })
    .default(JETSTREAM_URL)
    .describe("a Jetstream server (default: one of Bluesky's)"),
  redditUrl: web.default(REDDIT_URL).describe("Reddit's API (default: Reddit's own)"),
  redditAuthUrl: web.default(REDDIT_AUTH_URL).describe("where its tokens are given out (default: Reddit's own)"),
  redditClientId: secret.optional().describe("your Reddit app's client id"),
  redditClientSecret: secret.optional().describe('its secret'),
  subreddits: list(
    text.regex(/^(\/?r\/)?\w{2,21}$/, 'must be names of subreddits').transform((name) => name.replace(/.*\//, '')),
  )
    .optional()
    .describe("the subreddits to read, with commas (default: the city's)"),

  kafkaServers: list(hostPort)
    .optional()
    .describe('your brokers, as host:port with commas, in place of the embedded log'),
  topics: list(topic)
    .optional()
    .describe('the Kafka topics to drain, with commas (default: the seven *.health topics)'),
  startFrom: z
    .enum(['earliest', 'latest'], 'must be earliest or latest')
    .default('earliest')
    .describe('earliest or latest: where to begin a Kafka topic the first time (default: earliest)'),
  errorTopic: topic.default('tocsin.errors').describe('where rejected messages are sent (default: tocsin.errors)'),
  kafkaGroup: text.default('tocsin').describe('the group whose offsets mirror the ledger (default: tocsin)'),
  kafkaTls: onOrOff.describe('connect to Kafka with TLS (default: if a TLS file is given)'),
  kafkaTlsCa: file.optional().describe("the brokers' certificate authority, as a PEM file"),
  kafkaTlsCert: file.optional().describe('a client certificate for Kafka, as a PEM file'),
  kafkaTlsKey: file.optional().describe('its key, as a PEM file'),
  kafkaUsername: text.optional().describe('the SASL user'),
  kafkaPassword: secret.optional().describe('the SASL password'),
  kafkaSaslMechanism: text
    .toLowerCase()
    .pipe(z.enum(['plain', 'scram-sha-256', 'scram-sha-512'], 'must be plain, scram-sha-256 or scram-sha-512'))
    .default('plain')
    .describe('plain, scram-sha-256 or scram-sha-512 (default: plain)'),

  postgresUrl: z
    .url({ protocol: /^postgres(ql)?$/, error: 'must look like postgres://user:password@host:5432/database' })
    .optional()
    .describe('your own Postgres, in place of the embedded one'),
  temporalAddress: hostPort.optional().describe('your own Temporal, in place of the embedded one'),
  temporalNamespace: text.default('default').describe('its namespace (default: default)'),
  temporalUi: web.optional().describe('its Web UI, for links'),
  temporalApiKey: secret.optional().describe('its API key'),
  temporalTls: onOrOff.describe('connect to Temporal with TLS (default: if a key or a TLS file is given)'),
  temporalTlsCa: file.optional().describe("Temporal's certificate authority, as a PEM file"),
  temporalTlsCert: file.optional().describe('a client certificate for Temporal, as a PEM file'),
  temporalTlsKey: file.optional().describe('its key, as a PEM file'),
  chromaUrl: web.optional().describe('your own Chroma, in place of the embedded one'),
  chromaToken: secret.optional().describe('its token or API key'),
  chromaTenant: text.default('default_tenant').describe('its tenant (default: default_tenant)'),
  chromaDatabase: text.default('default_database').describe('its database (default: default_database)'),

  dashboardAddress: hostPort
    .optional()
    .describe('where the dashboard and the API listen (default: 127.0.0.1:8347, or a free port)'),
  dashboardToken: secret
    .pipe(z.string().min(16, 'must be 16 characters or more'))
    .optional()
    .describe('what they ask for; needed off loopback'),
  dashboardHosts: list(text).optional().describe('other names that they are reached by, with commas'),
  metricsAddress: hostPort.optional().describe('where up and worker serve /metrics, such as 127.0.0.1:9464'),
  logLevel: z
    .enum(['debug', 'info', 'warn', 'error'], 'must be debug, info, warn or error')
    .default('info')
    .describe('debug, info, warn or error (default: info)'),
});

export type Settings = z.output<typeof settingsSchema>;
export type SettingsInput = z.input<typeof settingsSchema>;
export type SettingName = keyof Settings;

export const SETTING_NAMES = Object.keys(settingsSchema.shape) as SettingName[];

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function variableOf(name: string): string {
  return `TOCSIN_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
}

/** Settings that are on when their flag is given alone. */
export const SWITCHES: SettingName[] = ['kafkaTls', 'temporalTls'];

/** Settings that are of no use without another. */
export const NEEDS: [SettingName, SettingName][] = [
  ['webhooks', 'webhookSecret'],
  ['kafkaUsername', 'kafkaPassword'],
  ['kafkaPassword', 'kafkaUsername'],
  ['kafkaTlsCert', 'kafkaTlsKey'],
  ['kafkaTlsKey', 'kafkaTlsCert'],
  ['temporalTlsCert', 'temporalTlsKey'],
  ['temporalTlsKey', 'temporalTlsCert'],
  ['temporalApiKey', 'temporalAddress'],
  ['temporalTlsCa', 'temporalAddress'],
];

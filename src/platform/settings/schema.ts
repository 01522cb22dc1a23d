import { accessSync, constants } from 'node:fs';
import { availableParallelism, homedir, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import * as z from 'zod';
import { TOPIC_NAME, TOPIC_RULE } from '../../domain/records/topics.ts';
import {
  JETSTREAM_URL,
  PRESS_URL,
  REDDIT_AUTH_URL,
  REDDIT_URL,
  RESPIRATORY_URL,
  SOCRATA_URL,
} from '../../features/sources/addresses.ts';
import { defaultCache } from '../embedded/downloads/cache.ts';
import type { SettingName } from './names.ts';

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

/** What each setting may be, and its default. */
export const settingsSchema = z.strictObject({
  home: path.default(() => join(homedir(), '.tocsin')),
  cache: path.default(defaultCache),

  // A batch costs Temporal's dev server as much as 300 posts cost the pipeline.
  batchSize: whole(1, 50_000).default(5000),
  batchConcurrency: whole(1, 200).default(4),
  dedupeDays: whole(1, 3650).default(7),
  retentionDays: whole(1, 36_500).optional(),

  embeddingModel: text.optional(),
  embeddingWorkers: whole(1, 256).default(() =>
    Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / GIB))),
  ),
  modelHub: web.default('https://huggingface.co'),
  collection: text
    .regex(/^[a-z0-9][\w.-]{1,61}[a-z0-9]$/i, 'must be 3 to 63 letters, digits, dots, dashes or underscores')
    .default('nyc_disease_surveillance'),

  detectionMethod: z
    .enum(['seasonal', 'ears-c1', 'ears-c2', 'ears-c3'], 'must be seasonal, ears-c1, ears-c2 or ears-c3')
    .default('seasonal'),
  sensitivity: z
    .union([z.string().transform(pairs), z.record(z.string(), z.string())], LEVELS)
    .pipe(z.record(z.string(), z.enum(SENSITIVITIES, LEVELS)))
    .optional(),
  alertTopic: topic.default('tocsin.alerts'),
  webhooks: list(web).optional(),
  webhookSecret: secret.optional(),

  socrataUrl: web.default(SOCRATA_URL),
  socrataToken: secret.optional(),
  feeds: list(web).optional(),
  respiratoryUrl: web.default(RESPIRATORY_URL),
  pressUrl: web.default(PRESS_URL),
  jetstreamUrl: z
    .url({ protocol: /^wss?$/, error: 'must be an address that starts with ws:// or wss://' })
    .default(JETSTREAM_URL),
  redditUrl: web.default(REDDIT_URL),
  redditAuthUrl: web.default(REDDIT_AUTH_URL),
  redditClientId: secret.optional(),
  redditClientSecret: secret.optional(),
  redditUsername: text
    .regex(/^(\/?u\/)?[\w-]{3,20}$/, 'must be a Reddit username')
    .transform((name) => name.replace(/.*\//, ''))
    .optional(),
  subreddits: list(
    text.regex(/^(\/?r\/)?\w{2,21}$/, 'must be names of subreddits').transform((name) => name.replace(/.*\//, '')),
  ).optional(),

  kafkaServers: list(hostPort).optional(),
  topics: list(topic).optional(),
  startFrom: z.enum(['earliest', 'latest'], 'must be earliest or latest').default('earliest'),
  errorTopic: topic.default('tocsin.errors'),
  kafkaGroup: text.default('tocsin'),
  kafkaTls: onOrOff,
  kafkaTlsCa: file.optional(),
  kafkaTlsCert: file.optional(),
  kafkaTlsKey: file.optional(),
  kafkaUsername: text.optional(),
  kafkaPassword: secret.optional(),
  kafkaSaslMechanism: text
    .toLowerCase()
    .pipe(z.enum(['plain', 'scram-sha-256', 'scram-sha-512'], 'must be plain, scram-sha-256 or scram-sha-512'))
    .default('plain'),

  postgresUrl: z
    .url({ protocol: /^postgres(ql)?$/, error: 'must look like postgres://user:password@host:5432/database' })
    .optional(),
  temporalAddress: hostPort.optional(),
  temporalNamespace: text.default('default'),
  temporalUi: web.optional(),
  temporalApiKey: secret.optional(),
  temporalTls: onOrOff,
  temporalTlsCa: file.optional(),
  temporalTlsCert: file.optional(),
  temporalTlsKey: file.optional(),
  chromaUrl: web.optional(),
  chromaToken: secret.optional(),
  chromaTenant: text.default('default_tenant'),
  chromaDatabase: text.default('default_database'),

  dashboardAddress: hostPort.optional(),
  dashboardToken: secret.pipe(z.string().min(16, 'must be 16 characters or more')).optional(),
  dashboardHosts: list(text).optional(),
  metricsAddress: hostPort.optional(),
  logLevel: z.enum(['debug', 'info', 'warn', 'error'], 'must be debug, info, warn or error').default('info'),
} satisfies Record<SettingName, z.ZodType>);

export type Settings = z.output<typeof settingsSchema>;
export type SettingsInput = z.input<typeof settingsSchema>;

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

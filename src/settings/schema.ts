import { availableParallelism, homedir, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { defaultCache } from '../runtime/cache.ts';

const GIB = 2 ** 30;

const text = z.string('must be text').trim().min(1, 'must not be empty');
const path = text.transform((value) => resolve(value.replace(/^~(?=$|\/)/, homedir())));
const web = z.url({ protocol: /^https?$/, error: 'must be an address that starts with http:// or https://' });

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

  postgresUrl: z
    .url({ protocol: /^postgres(ql)?$/, error: 'must look like postgres://user:password@host:5432/database' })
    .optional()
    .describe('your own Postgres, in place of the embedded one'),
  temporalAddress: text
    .regex(/^[^/\s]+:\d+$/, 'must look like host:7233')
    .optional()
    .describe('your own Temporal, in place of the embedded one'),
  temporalNamespace: text.default('default').describe('its namespace (default: default)'),
  temporalUi: web.optional().describe('its Web UI, for links'),
  chromaUrl: web.optional().describe('your own Chroma, in place of the embedded one'),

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

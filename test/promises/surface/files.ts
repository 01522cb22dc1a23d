import * as z from 'zod';
import { modelSchema } from '../../../src/domain/analysis/classifier/classifier.ts';
import { userTermsSchema } from '../../../src/domain/analysis/lexicon-data.ts';
import { presetNames } from '../../../src/features/watchlists/files.ts';
import { watchlistSchema } from '../../../src/features/watchlists/matching/schema.ts';
import { SETTING_NAMES, variableOf } from '../../../src/platform/settings/names.ts';
import { settingsSchema } from '../../../src/platform/settings/schema.ts';
import { exactly, type Fact } from './facts.ts';
import { schemaFacts } from './shapes.ts';

function fileFacts(owner: string, schema: z.ZodType): Fact[] {
  return schemaFacts({ owner, verb: 'takes' }, z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }));
}

/** Folders depend on the machine, addresses on other people's services, and numbers are tuning, but for one. */
function isPromisedDefault(name: string, value: unknown): boolean {
  if (typeof value === 'number') return name === 'dedupeDays';
  return value !== undefined && !String(value).includes('/');
}

export function settingFacts(): Fact[] {
  const owner = 'tocsin.yaml';
  const defaults = Object.entries(settingsSchema.parse({})).filter(([name, value]) => isPromisedDefault(name, value));
  return [
    ...fileFacts(owner, settingsSchema).filter(({ verb }) => verb === 'takes'),
    ...defaults.map(([name, value]): Fact => ({ ...exactly(owner, name, value), verb: 'defaults' })),
    ...SETTING_NAMES.map(
      (name): Fact => ({
        owner: 'environment',
        verb: 'takes',
        path: variableOf(name),
        optional: true,
        types: ['string'],
      }),
    ),
  ];
}

/** The files that users write. */
export function userFileFacts(): Fact[] {
  return [
    ...fileFacts('a watchlist', watchlistSchema),
    ...fileFacts('lexicon.yaml', userTermsSchema),
    ...fileFacts('a model file', modelSchema),
    exactly('watchlist presets', 'name', ...presetNames()),
  ];
}

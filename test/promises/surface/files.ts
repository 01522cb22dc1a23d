import * as z from 'zod';
import { modelSchema } from '../../../src/domain/analysis/classifier/classifier.ts';
import { userTermsSchema } from '../../../src/domain/analysis/lexicon-data.ts';
import { presetNames } from '../../../src/features/watchlists/files.ts';
import { watchlistSchema } from '../../../src/features/watchlists/matching/schema.ts';
import { variableOf } from '../../../src/platform/settings/definition.ts';
import { schemaOf } from '../../../src/platform/settings/load.ts';
import { SETTINGS } from '../../../src/settings.ts';
import { exactly, type Fact } from './facts.ts';
import { schemaFacts } from './shapes.ts';

function fileFacts(owner: string, schema: z.ZodType): Fact[] {
  return schemaFacts({ owner, verb: 'takes' }, z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }));
}

/**
 * Some defaults are not promised: folders depend on the machine, URLs depend on third-party services, and numbers
 * other than `dedupeDays` are tuning.
 */
function isPromisedDefault(name: string, value: unknown): boolean {
  if (typeof value === 'number') return name === 'dedupeDays';
  return value !== undefined && !String(value).includes('/');
}

export function settingFacts(): Fact[] {
  const owner = 'tocsin.yaml';
  const settingsSchema = schemaOf(SETTINGS).strict();
  const defaults = Object.entries(settingsSchema.parse({})).filter(([name, value]) => isPromisedDefault(name, value));
  return [
    ...fileFacts(owner, settingsSchema).filter(({ verb }) => verb === 'takes'),
    ...defaults.map(([name, value]): Fact => ({ ...exactly(owner, name, value), verb: 'defaults' })),
    ...Object.keys(SETTINGS).map(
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

// Every setting: the core ones, and those that the live sources declare.
import type * as z from 'zod';
import { SOURCE_SETTINGS } from './features/sources/built-in.ts';
import type { SchemaOf, SettingDefinitions } from './platform/settings/definition.ts';
import { CORE_SETTINGS, type Settings } from './platform/settings/schema.ts';

const ALL = { ...CORE_SETTINGS, ...SOURCE_SETTINGS };

export const SETTINGS: SettingDefinitions = ALL;

export type SettingsInput = z.input<SchemaOf<typeof CORE_SETTINGS & typeof SOURCE_SETTINGS>>;

export async function loadSettings(
  flags: Record<string, unknown>,
  environment?: NodeJS.ProcessEnv,
  folder?: string,
): Promise<Settings> {
  const { readSettings } = await import('./platform/settings/load.ts');
  return readSettings(ALL, flags, environment, folder);
}

import type * as z from 'zod';
import type { VALUE_TYPES } from './value-types.ts';

/** One setting. Its flag, environment variable and `tocsin.yaml` key are all derived from its name. */
export interface SettingDefinition {
  /** Its line in `--help` and in docs/settings.md. */
  help: string;
  /** Its allowed values and its default. A function, so that `--help` need not load zod. */
  schema(types: typeof VALUE_TYPES): z.ZodType;
  /** Whether its flag takes no value. */
  isSwitch?: boolean;
  /** Another setting that must be given with it. */
  requires?: string;
}

export type SettingDefinitions = Record<string, SettingDefinition>;

export type SchemaOf<Definitions extends SettingDefinitions> = z.ZodObject<{
  [Name in keyof Definitions]: ReturnType<Definitions[Name]['schema']>;
}>;

/** The settings after validation, with defaults applied. */
export type SettingValues<Definitions extends SettingDefinitions> = z.output<SchemaOf<Definitions>>;

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function variableOf(name: string): string {
  return `TOCSIN_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
}

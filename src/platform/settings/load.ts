import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import * as z from 'zod';
import { messageOf, UsageError } from '../../domain/errors.ts';
import type { SchemaOf, SettingDefinition } from './definition.ts';
import { flagOf, type SettingDefinitions, variableOf } from './definition.ts';
import type { CORE_SETTINGS, Settings } from './schema.ts';
import { VALUE_TYPES } from './value-types.ts';

const FILE_NAME = 'tocsin.yaml';
/** In a settings file, these paths are relative to that file. */
const PATHS = /^(home|cache|.*Tls(Ca|Cert|Key))$/;

/** The values from one source (flags, variables or a file), and how to name a setting's origin in an error. */
interface Layer {
  values: Record<string, unknown>;
  where(name: string): string;
}

/** Flags win over `TOCSIN_*` variables, which win over `tocsin.yaml` in the working folder, then in the home. */
export async function readSettings(
  definitions: SettingDefinitions & typeof CORE_SETTINGS,
  flags: Record<string, unknown>,
  environment: NodeJS.ProcessEnv = process.env,
  folder: string = process.cwd(),
): Promise<Settings> {
  const variables = Object.fromEntries(
    Object.keys(definitions).map((name) => [name, environment[variableOf(name)] || undefined]),
  );
  const layers: Layer[] = [
    { values: flags, where: flagOf },
    { values: variables, where: variableOf },
    await readFile(resolve(folder, FILE_NAME)),
  ];
  const schema = schemaOf(definitions).strict();
  const { home } = validate(schema, layers);
  const settings = validate(schema, [...layers, await readFile(join(home, FILE_NAME))], home);
  const values: Record<string, unknown> = settings;
  for (const [name, { requires }] of Object.entries<SettingDefinition>(definitions)) {
    if (requires && values[name] && !values[requires])
      throw new UsageError(`${flagOf(name)} needs ${flagOf(requires)} too.`);
  }
  for (const [sent, topic] of Object.entries({
    'Rejected messages': settings.errorTopic,
    Alerts: settings.alertTopic,
    Situations: settings.situationTopic,
  })) {
    if (settings.topics?.includes(topic))
      throw new UsageError(`${sent} go to ${topic}, so it can't be one of --topics.`);
  }
  return settings;
}

async function readFile(path: string): Promise<Layer> {
  const where = (name: string): string => `${name} in ${path}`;
  if (!existsSync(path)) return { values: {}, where };
  const { parse } = await import('yaml');
  let values: unknown;
  try {
    values = parse(readFileSync(path, 'utf8'), { prettyErrors: true }) ?? {};
  } catch (error) {
    // Only the first line: the rest quotes the file, which may hold a password.
    throw new UsageError(`Can't read ${path}: ${messageOf(error).split('\n')[0]?.replace(/:$/, '')}.`);
  }
  if (typeof values !== 'object' || Array.isArray(values)) {
    throw new UsageError(`${path} must hold one setting per line, such as "batchSize: 500".`);
  }
  const settings: Record<string, unknown> = { ...values };
  for (const [name, value] of Object.entries(settings)) {
    const isPath = PATHS.test(name) || (name === 'city' && String(value).includes('/'));
    if (isPath && typeof value === 'string' && !value.startsWith('~')) settings[name] = resolve(dirname(path), value);
  }
  return { values: settings, where };
}

function validate(schema: z.ZodObject, layers: Layer[], home?: string): Settings {
  const merged: Record<string, unknown> = {};
  const origins = new Map<string, string>();
  for (const layer of layers) {
    for (const [name, value] of Object.entries(layer.values)) {
      if (value === undefined || value === null || origins.has(name)) continue;
      merged[name] = value;
      origins.set(name, layer.where(name));
    }
  }
  const result = schema.safeParse(home ? { ...merged, home } : merged);
  if (result.success) return { ...(result.data as Settings), explicit: [...origins.keys()] };
  const problems = result.error.issues.flatMap((issue) => {
    if (issue.code === 'unrecognized_keys') {
      return issue.keys.map(
        (key) => `${origins.get(key)} is not a setting. Valid settings: ${Object.keys(schema.shape).join(', ')}.`,
      );
    }
    const name = String(issue.path[0]);
    return `${origins.get(name) ?? flagOf(name)} ${issue.message}.`;
  });
  throw new UsageError([...new Set(problems)].join('\n'));
}

export function schemaOf<Definitions extends SettingDefinitions>(definitions: Definitions): SchemaOf<Definitions> {
  const shape = Object.entries(definitions).map(([name, { schema }]) => [name, schema(VALUE_TYPES)]);
  return z.object(Object.fromEntries(shape)) as z.ZodObject as SchemaOf<Definitions>;
}

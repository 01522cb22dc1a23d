import { perCity } from '../../domain/city/current.ts';
import { UsageError } from '../../domain/errors.ts';
import { BUILT_IN_SOURCES } from './built-in.ts';
import { citySources } from './declared/sources.ts';
import type { Source } from './source.ts';

export const allSources = perCity((): Source[] => [...citySources(), ...BUILT_IN_SOURCES]);

export function sourceNamed(name: string): Source {
  const source = allSources().find((each) => each.name === name.toLowerCase());
  if (source) return source;
  const names = allSources().map((each) => each.name);
  throw new UsageError(`There is no source "${name}". Use one of: ${names.join(', ')}.`);
}

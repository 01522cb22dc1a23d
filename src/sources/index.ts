import { UsageError } from '../errors.ts';
import { bluesky } from './bluesky.ts';
import { reddit } from './reddit.ts';
import type { Source } from './source.ts';

export const SOURCES: Source[] = [bluesky, reddit];

export function sourceNamed(name: string): Source {
  const source = SOURCES.find((each) => each.name === name.toLowerCase());
  if (source) return source;
  throw new UsageError(`There is no source "${name}". Use one of: ${SOURCES.map((each) => each.name).join(', ')}.`);
}

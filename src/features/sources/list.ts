import { UsageError } from '../../domain/errors.ts';
import { bluesky } from './connectors/bluesky.ts';
import { nyc311 } from './connectors/nyc-311.ts';
import { press } from './connectors/press.ts';
import { reddit } from './connectors/reddit.ts';
import { respiratory } from './connectors/respiratory.ts';
import { rss } from './connectors/rss.ts';
import type { Source } from './source.ts';

const LIST = [nyc311, rss, respiratory, press, bluesky, reddit] as const;

export const SOURCES: readonly Source[] = LIST;

type SettingsOf<List> = List extends readonly [{ settings: infer First }, ...infer Rest]
  ? First & SettingsOf<Rest>
  : unknown;

export const SOURCE_SETTINGS: SettingsOf<typeof LIST> = Object.assign({}, ...LIST.map(({ settings }) => settings));

export function sourceNamed(name: string): Source {
  const source = SOURCES.find((each) => each.name === name.toLowerCase());
  if (source) return source;
  throw new UsageError(`There is no source "${name}". Use one of: ${SOURCES.map((each) => each.name).join(', ')}.`);
}

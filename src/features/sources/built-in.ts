// The sources that every city has, and the settings of all sources. Every command loads this file, so it stays light.
import { bluesky } from './connectors/bluesky.ts';
import { reddit } from './connectors/reddit.ts';
import { rss } from './connectors/rss.ts';
import { DECLARED_SETTINGS } from './declared/settings.ts';
import type { Source } from './source.ts';

export const BUILT_IN_SOURCES: readonly Source[] = [rss, bluesky, reddit];

export const SOURCE_SETTINGS = { ...DECLARED_SETTINGS, ...rss.settings, ...bluesky.settings, ...reddit.settings };

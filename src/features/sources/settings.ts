import { UsageError } from '../../domain/errors.ts';
import { variableOf } from '../../platform/settings/definition.ts';
import { schemaOf } from '../../platform/settings/load.ts';
import type { Settings } from '../../platform/settings/schema.ts';
import { rss } from './connectors/rss.ts';
import { declaredSources } from './declared/declarations.ts';
import { allSources } from './list.ts';
import type { Source } from './source.ts';

/** Picks the source's own settings out of the full settings. */
export function settingsOf(source: Source, settings: Settings): Record<string, unknown> {
  return schemaOf(source.settings).parse(settings);
}

function requiredSettings({ settings }: Source): string[] {
  return Object.keys(settings).filter((name) => settings[name]?.required);
}

/** Returns environment variable names rather than flags, since keys are better kept off the command line. */
export function missingSettings(source: Source, settings: Settings): string[] {
  const given = settingsOf(source, settings);
  return requiredSettings(source)
    .filter((name) => !given[name])
    .map(variableOf);
}

/** Replaces every source's secrets in the text with a placeholder. */
export function redactSecrets(text: string, settings: Settings): string {
  const secrets = allSources().flatMap((source) =>
    Object.entries(settingsOf(source, settings)).filter(([name, value]) => value && source.settings[name]?.secret),
  );
  return secrets.reduce((redacted, [, value]) => redacted.replaceAll(String(value), '[key]'), text);
}

export function requireSettings(source: Source, settings: Settings): void {
  const missing = missingSettings(source, settings);
  if (missing.length > 0)
    throw new UsageError(
      `The source ${source.name} needs a key. Set ${new Intl.ListFormat('en').format(missing)} wherever Tocsin runs.`,
    );
}

/** Whether a source needs no key, and has something to read. */
export function isReady(source: Source, settings: Settings): boolean {
  const lacksFeeds = source === rss && !settingsOf(source, settings).feeds && declaredSources().feeds.length === 0;
  return requiredSettings(source).length === 0 && !lacksFeeds;
}

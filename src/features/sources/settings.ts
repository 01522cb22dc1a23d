import { UsageError } from '../../domain/errors.ts';
import { variableOf } from '../../platform/settings/names.ts';
import type { Source, SourceSettings } from './source.ts';

/** As their variables, since a key is better kept off the command line. */
export function missingSettings({ needs }: Source, settings: SourceSettings): string[] {
  return needs.filter((name) => !settings[name]).map(variableOf);
}

export function requireSettings(source: Source, settings: SourceSettings): void {
  const missing = missingSettings(source, settings);
  if (missing.length > 0)
    throw new UsageError(
      `The source ${source.name} needs a key. Set ${new Intl.ListFormat('en').format(missing)} wherever Tocsin runs.`,
    );
}

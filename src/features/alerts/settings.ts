// Any command may run detection, and the alerts must not depend on which one did.

import { isDeepStrictEqual } from 'node:util';
import type { Context } from '../../platform/context.ts';
import { loadStoredSettings, storeSettings } from '../../platform/postgres/stored-settings.ts';
import { isUpRunning } from '../../platform/postgres/worker-presence.ts';
import { flagOf } from '../../platform/settings/definition.ts';
import type { Settings } from '../../platform/settings/schema.ts';

const NAMES = ['detectionMethod', 'sensitivity', 'alertTopic', 'webhooks', 'webhookSecret'] as const;
type Name = (typeof NAMES)[number];

export type AlertingSettings = Pick<Settings, Name>;

/** `up` stores its settings, defaults included, for every other command. */
export function storeAlertingSettings({ db, settings }: Context): Promise<void> {
  return storeSettings(db, settings, NAMES);
}

/** The settings that `up` stored. A different value that this command was given counts only while `up` isn't running. */
export async function alertingSettings(context: Context): Promise<AlertingSettings> {
  return (await resolve(context)).values;
}

/** Names only the settings, since their values may be secret. */
export async function reportIgnoredSettings(context: Context): Promise<void> {
  for (const name of (await resolve(context)).ignored) {
    context.report(
      `"tocsin up" is running with a different ${flagOf(name)}, and the running value holds. To change it, restart "tocsin up" with the new one.`,
    );
  }
}

async function resolve({ db, settings }: Context): Promise<{ values: AlertingSettings; ignored: Name[] }> {
  const values = { ...settings, ...(await loadStoredSettings(db, NAMES)) };
  const different = NAMES.filter(
    (name) => settings.explicit?.includes(name) && !isDeepStrictEqual(settings[name], values[name]),
  );
  if (different.length === 0 || (await isUpRunning(db))) return { values, ignored: different };
  return { values: { ...values, ...Object.fromEntries(different.map((name) => [name, settings[name]])) }, ignored: [] };
}

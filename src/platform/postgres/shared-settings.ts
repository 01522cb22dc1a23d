// Any command may analyse records or run detection, and the results must not depend on which one did.

import { isDeepStrictEqual } from 'node:util';
import type { Context } from '../context.ts';
import { flagOf } from '../settings/definition.ts';
import type { Settings } from '../settings/schema.ts';
import { loadStoredSettings, storeSettings } from './stored-settings.ts';
import { isUpRunning } from './worker-presence.ts';

const NAMES = [
  'relevance',
  'detectionMethod',
  'sensitivity',
  'alertTopic',
  'situationTopic',
  'webhookEvents',
  'webhooks',
  'webhookSecret',
  'smtpUrl',
  'smtpTlsCa',
  'emailFrom',
  'briefHour',
  'briefWeekday',
  'dashboardUrl',
] as const;
type Name = (typeof NAMES)[number];

export type SharedSettings = Pick<Settings, Name>;

/** `up` stores its settings, defaults included, for every other command. */
export function storeSharedSettings({ db, settings }: Context): Promise<void> {
  return storeSettings(db, settings, NAMES);
}

/** The settings that `up` stored. A different value that this command was given counts only while `up` isn't running. */
export async function sharedSettings(context: Context): Promise<SharedSettings> {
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

async function resolve({ db, settings }: Context): Promise<{ values: SharedSettings; ignored: Name[] }> {
  const values = { ...settings, ...(await loadStoredSettings(db, NAMES)) };
  const different = NAMES.filter(
    (name) => settings.explicit?.includes(name) && !isDeepStrictEqual(settings[name], values[name]),
  );
  if (different.length === 0 || (await isUpRunning(db))) return { values, ignored: different };
  return { values: { ...values, ...Object.fromEntries(different.map((name) => [name, settings[name]])) }, ignored: [] };
}

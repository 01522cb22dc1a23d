import { expect, test } from 'vitest';
import { allSources } from '../../../src/features/sources/list.ts';
import { redactSecrets } from '../../../src/features/sources/settings.ts';
import { CORE_SETTINGS } from '../../../src/platform/settings/schema.ts';
import { loadSettings, SETTINGS } from '../../../src/settings.ts';
import { tempFolder } from '../../support/fixtures.ts';

test("a source's settings are all offered, and replace no other", () => {
  const declared = [CORE_SETTINGS, ...new Set(allSources().map(({ settings }) => settings))].flatMap(Object.keys);
  expect(Object.keys(SETTINGS)).toEqual(declared);
});

test('the settings that a source declares secret are redacted, and no others', async () => {
  const flags = { socrataToken: 'token-1', redditClientSecret: 'secret-2', redditUsername: 'someone' };
  const settings = await loadSettings({ home: tempFolder(), ...flags });
  expect(redactSecrets('token-1, secret-2, someone, token-1', settings)).toBe('[key], [key], someone, [key]');
});

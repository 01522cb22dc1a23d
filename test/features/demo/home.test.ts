import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadedUntil, markHome, resetStaleHome, saveLoadedUntil } from '../../../src/features/demo/home.ts';
import { schemaOf } from '../../../src/platform/settings/load.ts';
import { CORE_SETTINGS } from '../../../src/platform/settings/schema.ts';
import { fileOf, newHome } from '../../support/cli.ts';
import { post } from '../../support/store.ts';

const loaded = new Date('2026-06-10T15:00:00Z');
const nextDay = new Date('2026-06-11T04:01:00Z');

async function homeHolding(id: string) {
  const { home, json } = newHome();
  await json('ingest', fileOf([post(id, 'Lovely sunset over the river today')]));
  markHome(home);
  saveLoadedUntil(home, loaded);
  const renew = (now: Date) => resetStaleHome(schemaOf(CORE_SETTINGS).parse({ home }), now, () => {});
  return { home, renew, hasStore: () => existsSync(join(home, 'postgres')) };
}

test('a home with only synthetic records is reset on a new day, and its other files are kept', async () => {
  const { home, renew, hasStore } = await homeHolding('made-up-1');
  writeFileSync(join(home, 'notes.txt'), 'mine');
  await renew(new Date('2026-06-11T03:59:00Z'));
  expect([hasStore(), loadedUntil(home)]).toEqual([true, loaded.getTime()]);
  await renew(nextDay);
  expect([hasStore(), loadedUntil(home), existsSync(join(home, 'notes.txt'))]).toEqual([false, 0, true]);
});

test("a home that contains a user's record is not reset", async () => {
  const { home, renew, hasStore } = await homeHolding('mine');
  await renew(nextDay);
  expect([hasStore(), loadedUntil(home)]).toEqual([true, loaded.getTime()]);
});

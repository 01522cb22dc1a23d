import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../../src/platform/package-path.ts';
import { openDatabase, select } from '../../../src/platform/postgres/database.ts';
import { migrate } from '../../../src/platform/postgres/migrate.ts';
import { tempFolder } from '../../support/fixtures.ts';
import { newDatabase } from '../../support/store.ts';

const SHIPPED = packagePath('src/platform/postgres/migrations');
const COUNT = readdirSync(SHIPPED).length;

async function emptyDatabase() {
  const db = openDatabase(await newDatabase({ isEmpty: true }));
  onTestFinished(() => db.end());
  return db;
}

function withOneMore(sql) {
  const folder = tempFolder();
  cpSync(SHIPPED, folder, { recursive: true });
  writeFileSync(join(folder, `${String(COUNT + 1).padStart(3, '0')}-next.sql`), sql);
  return folder;
}

test('migrations that start at once apply each file once, numbered without a gap', async () => {
  const db = await emptyDatabase();
  await Promise.all([migrate(db), migrate(db), migrate(db), migrate(db)]);
  const rows = await select(db, 'select version from migrations order by version');
  expect(rows.map(({ version }) => version)).toEqual(Array.from({ length: COUNT }, (_, index) => index + 1));
});

test('older code refuses a newer schema', async () => {
  const db = await emptyDatabase();
  await migrate(db, withOneMore('create table later ()'));
  await expect(migrate(db)).rejects.toThrow(/Upgrade Tocsin/);
});

test('a migration that fails leaves nothing behind', async () => {
  const db = await emptyDatabase();
  await migrate(db);
  await expect(migrate(db, withOneMore('create table half (); select 1 / 0'))).rejects.toThrow(/zero/);
  expect(await select(db, "select to_regclass('half') as half, max(version) from migrations")).toEqual([
    { half: null, max: COUNT },
  ]);
});

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TocsinError } from '../../domain/errors.ts';
import { packagePath } from '../package-path.ts';
import { type Database, lock, type Queryable, selectOne, transaction } from './database.ts';

/** Applies the numbered SQL files that the database lacks. Safe when two processes start at once. */
export async function migrate(
  db: Database,
  folder: string = packagePath('src/platform/postgres/migrations'),
): Promise<void> {
  const files = readdirSync(folder).sort();
  if ((await schemaVersion(db)) === files.length) return;
  await transaction(db, async (tx) => {
    await lock(tx, 'migrate');
    await tx.query(`create table if not exists migrations (
      version int primary key, name text not null, applied_at timestamptz not null default now())`);
    const version = await schemaVersion(tx);
    if (version > files.length) {
      throw new TocsinError(
        `This database has schema version ${version}, but this Tocsin supports only up to ${files.length}. Upgrade Tocsin.`,
      );
    }
    for (const name of files.slice(version)) {
      await tx.query('insert into migrations (version, name) values ($1, $2)', [Number.parseInt(name, 10), name]);
      await tx.query(readFileSync(join(folder, name), 'utf8'));
    }
  });
}

async function schemaVersion(db: Queryable): Promise<number> {
  const { found } = await selectOne<{ found: boolean }>(db, "select to_regclass('migrations') is not null as found");
  if (!found) return 0;
  return (await selectOne<{ version: number }>(db, 'select coalesce(max(version), 0) as version from migrations'))
    .version;
}

import type { Settings } from '../settings/schema.ts';
import { type Queryable, select } from './database.ts';

/** Of these settings, those that the database has. One that was stored as unset is there, and undefined. */
export async function loadStoredSettings<Name extends keyof Settings>(
  db: Queryable,
  names: readonly Name[],
): Promise<Partial<Pick<Settings, Name>>> {
  const rows = await select<{ name: Name; value: unknown }>(
    db,
    'select * from stored_settings where name = any($1)',
    names,
  );
  return Object.fromEntries(rows.map(({ name, value }) => [name, value ?? undefined])) as Partial<Pick<Settings, Name>>;
}

export async function storeSettings(
  db: Queryable,
  settings: Settings,
  names: readonly (keyof Settings)[],
): Promise<void> {
  await db.query(
    'insert into stored_settings select * from jsonb_each($1) on conflict (name) do update set value = excluded.value',
    [JSON.stringify(Object.fromEntries(names.map((name) => [name, settings[name] ?? null])))],
  );
}

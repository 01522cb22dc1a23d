// Chroma has no passwords, but it can't list its tenants either. A tenant with a random name therefore keeps the
// collection from other users of the machine.
import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const pathIn = (home: string): string => join(home, 'chroma-tenant');

/** Creates the name along with a new database. Undefined for an older database, whose vectors are in the default tenant. */
export function privateTenant(home: string, database: string): string | undefined {
  const known = existsSync(pathIn(home)) && readFileSync(pathIn(home), 'utf8').trim();
  if (known) return known;
  if (existsSync(database)) return undefined;
  const tenant = `tocsin-${randomBytes(16).toString('hex')}`;
  writeFileSync(pathIn(home), `${tenant}\n`, { mode: 0o600 });
  return tenant;
}

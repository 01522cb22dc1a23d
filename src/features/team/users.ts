import { createHash, randomBytes } from 'node:crypto';
import { UsageError } from '../../domain/errors.ts';
import type { UserRole } from '../../domain/roles.ts';
import { type Queryable, select, selectOne } from '../../platform/postgres/database.ts';

export const SESSION_DAYS = 30;
/** Who acts with the shared `--dashboard-token`. No user can have this name. */
export const SHARED_TOKEN_USER = '(dashboard token)';
const NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N} ._@+'-]{0,99}$/u;

export interface User {
  name: string;
  role: UserRole;
}

/** A token has 256 random bits, so a fast hash is enough. */
function hashOf(token: string): Buffer {
  return createHash('sha256').update(token).digest();
}

function newToken(): string {
  return `tocsin_${randomBytes(32).toString('base64url')}`;
}

/** The token is returned this once. */
export async function addUser(db: Queryable, given: string, role: UserRole): Promise<User & { token: string }> {
  const name = given.trim().normalize();
  if (!NAME.test(name))
    throw new UsageError(
      "A user's name starts with a letter or digit, and has up to 100 letters, digits, spaces and . _ @ + ' -",
      'name',
    );
  const token = newToken();
  const sql = 'insert into users (name, role, token_hash) values ($1, $2, $3) on conflict do nothing';
  if ((await db.query(sql, [name, role, hashOf(token)])).rowCount === 0)
    throw new UsageError(
      `There is already a user ${name}. To change a role or replace a token, remove the user and add them again.`,
      'name',
    );
  return { name, role, token };
}

export function listUsers(db: Queryable): Promise<(User & { created_at: Date })[]> {
  return select(db, 'select name, role, created_at from users order by lower(name)');
}

/** Ends the user's sessions too. */
export async function removeUser(db: Queryable, name: string): Promise<User> {
  const [user] = await select<User>(
    db,
    'delete from users where lower(name) = lower($1) returning name, role',
    name.normalize(),
  );
  if (!user) throw new UsageError(`There is no user ${name}. "tocsin user list" lists them.`, 'name');
  return user;
}

export async function hasUsers(db: Queryable): Promise<boolean> {
  return (await selectOne<{ exists: boolean }>(db, 'select exists (select from users)')).exists;
}

export async function userNamed(db: Queryable, name: string): Promise<User | undefined> {
  return (await select<User>(db, 'select name, role from users where lower(name) = lower($1)', name.normalize()))[0];
}

export async function userWithToken(db: Queryable, token: string): Promise<User | undefined> {
  return (await select<User>(db, 'select name, role from users where token_hash = $1', hashOf(token)))[0];
}

/** Returns the session's own token, so that a browser need not keep the personal one. */
export async function startSession(db: Queryable, { name }: User): Promise<string> {
  const token = newToken();
  await db.query(
    `with expired as (delete from sessions where expires_at < now())
     insert into sessions values ($1, $2, now() + $3 * interval '1 day')`,
    [hashOf(token), name, SESSION_DAYS],
  );
  return token;
}

export async function userInSession(db: Queryable, token: string): Promise<User | undefined> {
  const sql =
    'select name, role from sessions s join users on name = user_name where s.token_hash = $1 and expires_at > now()';
  return (await select<User>(db, sql, hashOf(token)))[0];
}

export async function endSession(db: Queryable, token: string): Promise<void> {
  await db.query('delete from sessions where token_hash = $1', [hashOf(token)]);
}

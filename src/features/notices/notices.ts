import { truncateText } from '../../domain/records/text.ts';
import { describeFailure } from '../../platform/failure.ts';
import { outageOf } from '../../platform/outages.ts';
import { type Queryable, select } from '../../platform/postgres/database.ts';

const MAX_LENGTH = 1000;

/** A problem means that Tocsin is not doing its job, and someone must act. A warning is a limit of the data. */
export type Level = 'problem' | 'warning';

/** Replaces what `status` reports under a key. No messages clear it. Returns the messages that are new. */
export async function replaceNotices(db: Queryable, key: string, level: Level, messages: string[]): Promise<string[]> {
  const rows = await select<{ message: string }>(
    db,
    `with cleared as (delete from notices where key = $1 and message <> all($3))
     insert into notices (key, level, message) select $1, $2, unnest($3::text[]) on conflict do nothing returning message`,
    key,
    level,
    messages.map((message) => truncateText(message, MAX_LENGTH)),
  );
  return rows.map(({ message }) => message);
}

/** For a loss that is over, and that no later run can clear. */
export async function addWarning(db: Queryable, key: string, message: string, days: number): Promise<void> {
  await db.query(
    `with old as (delete from notices where expires_at < now())
     insert into notices values ($1, $2, 'warning', now() + $3 * interval '1 day') on conflict do nothing`,
    [key, truncateText(message, MAX_LENGTH), days],
  );
}

export async function listNotices(db: Queryable, level: Level): Promise<string[]> {
  const sql = 'select distinct message from notices where level = $1 and coalesce(expires_at > now(), true) order by 1';
  return (await select<{ message: string }>(db, sql, level)).map(({ message }) => message);
}

/** Runs `work`. A failure is a problem in `status` until the next success under the same key. */
export async function trackFailure<Result>(
  db: Queryable,
  key: string,
  summary: string,
  work: () => Promise<Result>,
): Promise<Result> {
  let result: Result;
  try {
    result = await work();
  } catch (error) {
    const message = `${summary}: ${describeFailure(outageOf(error) ?? error)}`;
    // If Postgres is unreachable, `status` reports that instead.
    await replaceNotices(db, key, 'problem', [message]).catch(() => {});
    throw error;
  }
  await replaceNotices(db, key, 'problem', []);
  return result;
}

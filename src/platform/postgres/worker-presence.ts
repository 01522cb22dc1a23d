import { setTimeout as sleep } from 'node:timers/promises';
import { type Database, LOCKS, type Queryable, select } from './database.ts';

export const ROLES = ['pipeline', 'embedding'] as const;
export type Role = (typeof ROLES)[number];

/**
 * Holds a shared advisory lock, through restarts of Postgres, until the returned function is called. Such a lock is
 * released as soon as its holder is killed, whereas Temporal would list a dead poller for minutes.
 */
async function advertise(db: Database, name: keyof typeof LOCKS, value: number): Promise<() => void> {
  let stopped = false;
  let release = (): void => {};
  async function hold(): Promise<void> {
    const client = await db.connect();
    const reconnect = async (): Promise<void> => {
      release();
      while (
        !stopped &&
        !(await hold().then(
          () => true,
          () => false,
        ))
      )
        await sleep(500);
    };
    release = () => {
      release = () => {};
      client.off('end', reconnect).release(true);
    };
    if (stopped) return release();
    client.once('end', reconnect);
    // If the connection fails here, it ends, and the lock is taken on the next one.
    await client.query('select pg_advisory_lock_shared($1, $2)', [LOCKS[name], value]).catch(() => {});
  }
  await hold();
  return () => {
    stopped = true;
    release();
  };
}

/** Advertises, for as long as this process lives, that a worker with these settings is running. */
export async function registerWorker(db: Database, role: Role, signature: number): Promise<void> {
  await advertise(db, role, signature);
}

/** Advertises that `up` is running, until the returned function is called. */
export function registerUp(db: Database): Promise<() => void> {
  return advertise(db, 'up', 0);
}

const HELD =
  "pg_locks where locktype = 'advisory' and database = (select oid from pg_database where datname = current_database())";

export async function isUpRunning(db: Queryable): Promise<boolean> {
  return (await select(db, `select from ${HELD} and classid = $1`, LOCKS.up)).length > 0;
}

export function runningWorkers(db: Queryable): Promise<{ role: Role; signature: number }[]> {
  return select(
    db,
    `select case classid when $1 then 'pipeline' else 'embedding' end as role, objid::bigint as signature
     from ${HELD} and classid in ($1, $2)`,
    LOCKS.pipeline,
    LOCKS.embedding,
  );
}

import { setTimeout as sleep } from 'node:timers/promises';
import { type Database, LOCKS, type Queryable, select } from './database.ts';

export type Role = 'pipeline' | 'embedding';

/**
 * Advertises, for as long as this process lives, that a worker with these settings is running. A shared advisory lock
 * is released as soon as its holder is killed, whereas Temporal would list a dead poller for minutes.
 */
export async function registerWorker(db: Database, role: Role, signature: number): Promise<void> {
  const client = await db.connect();
  client.once('end', async () => {
    client.release(true);
    for (;;) {
      try {
        return await registerWorker(db, role, signature);
      } catch {
        await sleep(500);
      }
    }
  });
  await client.query('select pg_advisory_lock_shared($1, $2)', [LOCKS[role], signature]).catch(() => {});
}

export function runningWorkers(db: Queryable): Promise<{ role: Role; signature: number }[]> {
  return select(
    db,
    `select case classid when $1 then 'pipeline' else 'embedding' end as role, objid::bigint as signature from pg_locks
     where locktype = 'advisory' and classid in ($1, $2)
       and database = (select oid from pg_database where datname = current_database())`,
    LOCKS.pipeline,
    LOCKS.embedding,
  );
}

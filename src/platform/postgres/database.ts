import pg from 'pg';
import { watchConnection } from './watchdog.ts';

export type Database = pg.Pool;
export type Transaction = pg.PoolClient;
export type Queryable = Database | Transaction;

/** The first of the two keys of each advisory lock. */
export const LOCKS = {
  migrate: 7401,
  cut: 7402,
  dedupe: 7403,
  embed: 7404,
  pipeline: 7405,
  embedding: 7406,
  outbox: 7407,
  mirror: 7408,
  watch: 7409,
  detect: 7410,
  scan: 7411,
  forget: 7412,
  totals: 7413,
  up: 7414,
  import: 7415,
  situations: 7416,
  counts: 7417,
} as const;

const types = new pg.TypeOverrides();
// Offsets, counts and batch ids all stay far below 2^53.
types.setTypeParser(pg.types.builtins.INT8, Number);
types.setTypeParser(pg.types.builtins.DATE, String);

export function openDatabase(url: string): Database {
  const pool = new pg.Pool({
    connectionString: url,
    application_name: 'tocsin',
    connectionTimeoutMillis: 15_000,
    keepAlive: true,
    max: 16,
    types,
  });
  // A dropped connection fails the query that uses it. Without a listener, it would also crash the process.
  pool.on('error', () => {});
  pool.on('connect', (client) =>
    watchConnection(
      client.on('error', () => {}),
      url,
    ),
  );
  return pool;
}

export async function select<Row>(db: Queryable, sql: string, ...values: unknown[]): Promise<Row[]> {
  return (await db.query(sql, values)).rows as Row[];
}

/** For a query that always returns a row, such as an aggregate. */
export async function selectOne<Row>(db: Queryable, sql: string, ...values: unknown[]): Promise<Row> {
  const [row] = await select<Row>(db, sql, ...values);
  if (!row) throw new Error(`Expected a row from: ${sql}`);
  return row;
}

export function transaction<Result>(db: Database, work: (tx: Transaction) => Promise<Result>): Promise<Result> {
  return run(db, work, 'commit');
}

/** A transaction whose changes are thrown away. */
export function withRollback<Result>(db: Database, work: (tx: Transaction) => Promise<Result>): Promise<Result> {
  return run(db, work, 'rollback');
}

async function run<Result>(db: Database, work: (tx: Transaction) => Promise<Result>, end: string): Promise<Result> {
  const tx = await db.connect();
  try {
    // These timeouts make Postgres release the locks of a process that froze or lost its network.
    await tx.query("begin; set local idle_in_transaction_session_timeout = '20s'; set local tcp_user_timeout = '20s'");
    const result = await work(tx);
    await tx.query(end);
    tx.release();
    return result;
  } catch (error) {
    // Closing the connection rolls back, whatever state it was left in.
    tx.release(true);
    throw error;
  }
}

/** Waits for a lock that lasts until the transaction ends. */
export async function lock(tx: Transaction, name: keyof typeof LOCKS, mode?: 'shared'): Promise<void> {
  await tx.query(`select pg_advisory_xact_lock${mode ? '_shared' : ''}($1, 0)`, [LOCKS[name]]);
}

/** Streams the rows of a query from one snapshot, in constant memory. */
export async function* stream<Row>(db: Database, sql: string, ...values: unknown[]): AsyncGenerator<Row> {
  const client = await db.connect();
  try {
    await client.query('begin read only');
    await client.query(`declare streamed no scroll cursor for ${sql}`, values);
    for (;;) {
      const rows = await select<Row>(client, 'fetch 200 from streamed');
      if (rows.length === 0) return;
      yield* rows;
    }
  } finally {
    client.release(true);
  }
}

/** Waits for a lock, and holds it on a dedicated connection during work that spans many transactions. */
export async function withSessionLock<Result>(
  db: Database,
  name: keyof typeof LOCKS,
  work: () => Promise<Result>,
): Promise<Result> {
  const client = await db.connect();
  try {
    await client.query("set idle_session_timeout = '10min'");
    await client.query('select pg_advisory_lock($1, 0)', [LOCKS[name]]);
    return await work();
  } finally {
    client.release(true);
  }
}

export interface LimitOffset {
  limit: number;
  offset: number;
}

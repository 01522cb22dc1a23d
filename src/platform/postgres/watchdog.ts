// A fixed timeout can't tell a long query, or a wait for a lock, from a connection that hangs. So when a query has been
// silent for a while, a second connection asks Postgres whether it is still working on it.
import type { Socket } from 'node:net';
import pg from 'pg';

const CHECK_MS = 5000;
/** The deadline of a query that Postgres is working on. */
const LONGEST_QUERY_MS = 3_600_000;

/** Properties of pg's client that its types leave out. */
interface Internals {
  readyForQuery: boolean;
  processID: number;
  connection: { stream: Socket };
}

/** Closes the connection if a query hangs, which fails the query as an outage. */
export function watchConnection(connection: pg.PoolClient, url: string): void {
  const client = connection as unknown as Internals;
  const socket = client.connection.stream;
  const activity = (): string =>
    `${client.readyForQuery} ${socket.bytesRead} ${socket.bytesWritten} ${socket.writableLength}`;
  let last = { activity: '', since: 0 };
  const check = async (): Promise<void> => {
    if (client.readyForQuery || activity() !== last.activity) last = { activity: activity(), since: performance.now() };
    else {
      const overdue = performance.now() - last.since > LONGEST_QUERY_MS;
      if ((overdue || !(await isWorking(url, client.processID))) && activity() === last.activity) {
        const seconds = Math.round((performance.now() - last.since) / 1000);
        socket.destroy(new Error(`Connection terminated after no response for ${seconds} s`));
      }
    }
    timer.refresh();
  };
  const timer = setTimeout(() => !socket.destroyed && check(), CHECK_MS).unref();
  // A server that hangs never closes its side, which would keep this process alive.
  socket.once('finish', () => socket.destroy());
}

async function isWorking(url: string, processId: number): Promise<boolean> {
  const probe = new pg.Client({ connectionString: url, connectionTimeoutMillis: CHECK_MS, query_timeout: CHECK_MS });
  const internals = probe.on('error', () => {}) as unknown as Internals;
  try {
    await probe.connect();
    // Behind a connection pooler the process ids are not the server's, and an answer is all that can be checked.
    const { rows } = await probe.query(
      `select pg_backend_pid() <> $2 or exists (
         select from pg_stat_activity where pid = $1
           and (state_change > now() - interval '3 seconds' or (state not like 'idle%' and wait_event_type is distinct from 'Client'))
       ) as working`,
      [processId, internals.processID],
    );
    return rows[0].working;
  } catch (error) {
    // A refusal, such as "too many connections", is still an answer.
    return error instanceof pg.DatabaseError;
  } finally {
    void probe.end().catch(() => {});
    internals.connection.stream.destroy();
  }
}

import { DiskFull, messageOf, Outage } from '../domain/errors.ts';

const NETWORK = /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|ENETUNREACH)$/;
/**
 * SQLSTATEs: lost connections, a full disk or server, a shutdown or start-up, an idle session timeout, and a deadlock.
 */
const POSTGRES_STATES = /^(08...|53...|57P0.|25P03|40P01)$/;
const POSTGRES_DISK_FULL = '53100';
const POSTGRES_MESSAGES = /^(Connection terminated|Client has encountered a connection error|timeout exceeded when)/;
/** gRPC's cancelled, unknown, deadline exceeded, resource exhausted, aborted, internal and unavailable. */
const TEMPORAL_CODES = [1, 2, 4, 8, 10, 13, 14];

/** How SQLite and the operating system describe a full disk. */
export const DISK_FULL = /disk is full|no space left|disk quota exceeded/i;

/** Temporal's client wraps the gRPC error in one of its own. */
export function grpcCode(error: unknown): number | undefined {
  if (!(error instanceof Error)) return undefined;
  return 'metadata' in error && 'code' in error ? Number(error.code) : grpcCode(error.cause);
}

/**
 * Returns an Outage if a server is unavailable, which is worth retrying, and undefined for an error that would recur.
 */
export function outageOf(error: unknown): Outage | undefined {
  if (error instanceof Outage) return error;
  if (!(error instanceof Error)) return undefined;
  if (TEMPORAL_CODES.includes(grpcCode(error) ?? 0)) {
    const detail = messageOf(error.cause ?? error);
    return DISK_FULL.test(detail) ? new DiskFull('Temporal') : new Outage('Temporal', detail);
  }
  // The other clients wrap their network errors, so the bare ones are from `pg`.
  const code = 'code' in error ? String(error.code) : '';
  if (code === POSTGRES_DISK_FULL) return new DiskFull('Postgres');
  if (NETWORK.test(code) || POSTGRES_STATES.test(code) || POSTGRES_MESSAGES.test(error.message)) {
    return new Outage('Postgres', messageOf(error));
  }
  return undefined;
}

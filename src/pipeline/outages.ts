import { messageOf, Outage } from '../errors.ts';

const NETWORK = /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|ENETUNREACH)$/;
/** SQLSTATEs: lost connections, a full disk or server, a shutdown or start-up, and a session ended for idling. */
const POSTGRES_STATES = /^(08...|53...|57P0.|25P03)$/;
const POSTGRES_MESSAGES = /^(Connection terminated|Client has encountered a connection error|timeout exceeded when)/;

/** Tells a server that is away, which is waited out, from a failure that would only happen again. */
export function outageOf(error: unknown): Outage | undefined {
  if (error instanceof Outage) return error;
  if (!(error instanceof Error)) return undefined;
  // Chroma's client wraps its own network errors, so the bare ones are from `pg`.
  const code = 'code' in error ? String(error.code) : '';
  if (NETWORK.test(code) || POSTGRES_STATES.test(code) || POSTGRES_MESSAGES.test(error.message)) {
    return new Outage('Postgres', messageOf(error));
  }
  return undefined;
}

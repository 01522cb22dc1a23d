import type { Addresses, Service } from './service.ts';

// A lease is one loopback connection to the supervisor, with one line of JSON per message. The command sends a
// LeaseRequest and receives a Grant. It releases the lease by closing its side of the connection (which also happens if
// it dies), and then receives a ReleaseReply.

export interface LeaseRequest {
  /** From the state file: proves that the sender can read the home folder. */
  token: string;
  /** For each requested server, the cache folder that holds its binary. */
  binaries: Partial<Record<Service, string>>;
}

export type Grant = { addresses: Addresses } | { error: string };

export interface ReleaseReply {
  /** True if this was the last lease: the servers have stopped and the supervisor is exiting. */
  stopped: boolean;
}

export function encode(message: LeaseRequest | Grant | ReleaseReply): string {
  return `${JSON.stringify(message)}\n`;
}

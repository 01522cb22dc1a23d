import type { Addresses, Service } from './service.ts';

// A lease is one loopback connection to the supervisor, with a line of JSON for each message. The command sends a
// request and gets a grant. It leaves by closing its side, as its death also does, and then gets a farewell.

export interface LeaseRequest {
  /** From the state file: shows that the sender can read the home. */
  token: string;
  /** For each wanted server, the cache folder that holds its program. */
  binaries: Partial<Record<Service, string>>;
}

export type Grant = { addresses: Addresses } | { error: string };

export interface Farewell {
  /** True if this was the last lease: the servers are gone and the supervisor is exiting. */
  stopped: boolean;
}

export function encode(message: LeaseRequest | Grant | Farewell): string {
  return `${JSON.stringify(message)}\n`;
}

import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { messageOf } from '../../domain/errors.ts';
import { binaryOf } from './downloads/binaries.ts';
import { cached } from './downloads/cache.ts';
import { openHome, readState } from './home.ts';
import { type Lease, takeLease } from './lease.ts';
import type { LeaseRequest } from './protocol.ts';
import { type Addresses, type OnProgress, SERVICES, type Service } from './service.ts';

export type { Service };

export interface StackOptions {
  home: string;
  cache: string;
  services: Service[];
  onProgress?: OnProgress;
}

export interface Stack {
  /** The servers that were asked for, and any that other commands have started. */
  addresses: Addresses;
  /** Releases this process's lease. If no other command uses the servers, resolves once they have stopped. */
  leave(): Promise<void>;
}

const REJOIN_PAUSE_MS = 1000;

/**
 * Fetches and starts the given servers if necessary, and keeps them running until `leave` or until this process exits.
 */
export async function joinStack(options: StackOptions): Promise<Stack> {
  const home = openHome(options.home);
  if (options.services.length === 0 && !readState(home)) return { addresses: {}, leave: async () => {} };
  const lease = await takeLease(home, await fetchBinaries(options));
  return holdLease(lease, { ...options, home });
}

async function fetchBinaries({ cache, services, onProgress }: StackOptions): Promise<LeaseRequest['binaries']> {
  const binaries: LeaseRequest['binaries'] = {};
  // One failure must not abort the other downloads: their results are cached for the next attempt.
  const fetches = await Promise.allSettled(
    [...new Set(services)].map(async (service) => {
      binaries[service] = await cached(cache, binaryOf(service), onProgress);
    }),
  );
  for (const fetch of fetches) if (fetch.status === 'rejected') throw fetch.reason;
  return binaries;
}

/** Takes a new lease whenever the supervisor dies, which brings the servers back. */
function holdLease(first: Lease, options: StackOptions): Stack {
  const { home, onProgress } = options;
  const addresses = { ...first.addresses };
  const services = SERVICES.filter((service) => addresses[service]);
  let current: Promise<Lease | undefined>;
  let leaving: Promise<void> | undefined;

  const watch = (lease: Lease): Lease => {
    void lease.closed.then(() => {
      if (!leaving) current = rejoin();
    });
    return lease;
  };

  const rejoin = async (): Promise<Lease | undefined> => {
    onProgress?.('The supervisor of the embedded servers has died: starting them again');
    while (!leaving && existsSync(home)) {
      try {
        const lease = await takeLease(home, await fetchBinaries({ ...options, services }));
        if (!isDeepStrictEqual({ ...addresses, ...lease.addresses }, { ...lease.addresses, ...addresses })) {
          onProgress?.('An embedded server has restarted at a different address: run this command again');
        }
        return watch(lease);
      } catch (error) {
        onProgress?.(messageOf(error));
        await sleep(REJOIN_PAUSE_MS);
      }
    }
    return undefined;
  };

  const leave = async (): Promise<void> => {
    const released = await (await current)?.release();
    // A dead supervisor leaves its servers running. A new supervisor stops them as soon as it starts.
    if (!released && readState(home)) await (await takeLease(home, {})).release();
  };

  current = Promise.resolve(watch(first));
  return { addresses, leave: () => (leaving ??= leave()) };
}

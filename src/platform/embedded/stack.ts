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
  /** If no other command uses the servers, resolves when they are gone. */
  leave(): Promise<void>;
}

const REJOIN_PAUSE_MS = 1000;

/** Fetches and starts the named servers unless they run, and keeps them running until `leave` or this process's end. */
export async function joinStack(options: StackOptions): Promise<Stack> {
  const home = openHome(options.home);
  if (options.services.length === 0 && !readState(home)) return { addresses: {}, leave: async () => {} };
  const lease = await takeLease(home, await fetchBinaries(options));
  return hold(lease, { ...options, home });
}

async function fetchBinaries({ cache, services, onProgress }: StackOptions): Promise<LeaseRequest['binaries']> {
  const binaries: LeaseRequest['binaries'] = {};
  // One failure must not cut the other fetches short: what they bring is kept for the next try.
  const fetches = await Promise.allSettled(
    [...new Set(services)].map(async (service) => {
      binaries[service] = await cached(cache, binaryOf(service), onProgress);
    }),
  );
  for (const fetch of fetches) if (fetch.status === 'rejected') throw fetch.reason;
  return binaries;
}

/** Takes a new lease whenever the supervisor dies, which brings the servers back. */
function hold(first: Lease, options: StackOptions): Stack {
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
          onProgress?.('An embedded server has come back at another address: run this command again');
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
    // A dead supervisor has left its servers behind, and a new one ends them before anything else.
    if (!released && readState(home)) await (await takeLease(home, {})).release();
  };

  current = Promise.resolve(watch(first));
  return { addresses, leave: () => (leaving ??= leave()) };
}

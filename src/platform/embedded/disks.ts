import { existsSync, statfsSync } from 'node:fs';
import { join } from 'node:path';
import { DiskFull } from '../../domain/errors.ts';
import { SERVICES, type Service, TITLES } from './service.ts';

/** Less than one batch needs. */
const FULL_BYTES = 256 * 2 ** 10;
/** With less than this, a server that fails has probably run out of space in the middle of a write. */
const NEARLY_FULL_BYTES = 16 * 2 ** 20;

function freeBytes(folder: string): number {
  if (!existsSync(folder)) return Infinity;
  const { bavail, bfree, bsize } = statfsSync(folder);
  // Root may also use the reserved blocks.
  return (process.geteuid?.() === 0 ? bfree : bavail) * bsize;
}

export const isFull = (folder: string): boolean => freeBytes(folder) < FULL_BYTES;
export const isNearlyFull = (folder: string): boolean => freeBytes(folder) < NEARLY_FULL_BYTES;

/** One error for each of a home's embedded servers whose data folder is on a full disk. */
export function fullDisks(home: string, services: readonly Service[] = SERVICES): DiskFull[] {
  return services
    .filter((service) => isFull(join(home, service)))
    .map((service) => new DiskFull(TITLES[service], join(home, service)));
}

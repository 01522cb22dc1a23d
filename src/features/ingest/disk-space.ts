import { DiskFull, TocsinError } from '../../domain/errors.ts';
import type { Context } from '../../platform/context.ts';
import { fullDisks } from '../../platform/embedded/disks.ts';
import { unfinishedBatches } from './ledger/batches.ts';

/** Ends a command that is waiting for batches, if they are waiting for disk space. The next run continues them. */
export async function stopIfDiskFull({ db, settings }: Context): Promise<void> {
  const [full] = fullDisks(settings.home);
  if (full) throw full;
  const stuck = (await unfinishedBatches(db)).find(
    ({ state, error }) => state === 'open' && DiskFull.isMessage(error ?? ''),
  );
  if (stuck?.error) throw new TocsinError(stuck.error);
}

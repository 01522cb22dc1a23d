import type { Command } from 'commander';
import { TocsinError } from '../../../domain/errors.ts';
import { number, plural } from '../../format.ts';
import { Progress } from '../../progress.ts';
import { invocation, note, stopSignal } from '../../terminal.ts';

export function reindexCommand(program: Command): void {
  program
    .command('reindex')
    .description('rebuild the Chroma search index from the vectors stored in Postgres')
    .option('--clear', 'drop the collection first; required to change the embedding model')
    .action(async ({ clear }: { clear?: boolean }) => {
      const { settings, print } = invocation();
      const signal = stopSignal();
      const { withContext } = await import('../../../platform/context.ts');
      const { reindex } = await import('../../../features/indexing/reindex.ts');
      const progress = new Progress();
      const onProgress = (done: number, total: number): void => progress.update('Reindexing', done, total);
      const { failures, ...counts } = await withContext(settings, ['postgres', 'chroma'], note, async (context) => {
        const { audited } = await import('../../audit.ts');
        await audited(context, 'index.rebuild', undefined, { clear });
        return reindex(context, { clear, signal, onProgress });
      }).finally(() => progress.clear());
      await print(
        counts,
        () =>
          `Chroma holds ${plural(counts.vectors, 'vector')}. ` +
          `Newly embedded: ${number(counts.embedded)}. Removed: ${number(counts.removed)}.`,
      );
      if (failures.length > 0) throw new TocsinError(failures.map(({ id, reason }) => `${id}: ${reason}`).join('\n'));
    });
}

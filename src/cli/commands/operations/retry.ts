import type { Command } from 'commander';
import type { Context } from '../../../platform/context.ts';
import { plural } from '../../format.ts';
import { invocation, note, stopSignal } from '../../terminal.ts';

interface Options {
  rejected?: boolean;
  discardDeliveries?: boolean;
}

export function retryCommand(program: Command): void {
  program
    .command('retry')
    .description('retry parked batches, failed webhook deliveries and emails, and process all unread messages')
    .option('--rejected', 'also process the rejected messages again, and clear those that succeed')
    .option(
      '--discard-deliveries',
      'first delete the deliveries that were set aside, or whose webhook or mail server is gone',
    )
    .action(async (options: Options) => {
      const call = invocation();
      const signal = stopSignal();
      const { ALL_SERVICES, withContext } = await import('../../../platform/context.ts');
      await withContext(call.settings, ALL_SERVICES, note, async (context) => {
        const { runIngest } = await import('../../run-ingest.ts');
        await runIngest(context, call, [], { signal, prepare: () => reopenWork(context, options) });
      });
    });
}

async function reopenWork(context: Context, options: Options): Promise<void> {
  const { db, settings } = context;
  const { sharedSettings } = await import('../../../platform/postgres/shared-settings.ts');
  const { unparkBatches } = await import('../../../features/ingest/ledger/batches.ts');
  const { cutRejectedBatches } = await import('../../../features/ingest/ledger/rejected-batches.ts');
  const { discardDeliveries, retryDeliveries } = await import('../../../features/notifications/deliveries.ts');
  const { channelIds } = await import('../../../features/notifications/channels/list.ts');
  const { audited } = await import('../../audit.ts');
  await audited(context, 'batches.retry', undefined, options);
  const deliveries = (count: number): string => plural(count, 'delivery', 'deliveries');
  if (options.discardDeliveries) {
    const inUse = channelIds(await sharedSettings(context));
    note(`Discarded ${deliveries(await discardDeliveries(db, inUse))}.`);
  }
  const work = [
    plural(await unparkBatches(db), 'parked batch', 'parked batches'),
    deliveries(await retryDeliveries(db)),
  ];
  if (options.rejected) work.push(plural(await cutRejectedBatches(db, settings.batchSize), 'rejected message'));
  note(`Retrying ${new Intl.ListFormat('en').format(work)}.`);
}

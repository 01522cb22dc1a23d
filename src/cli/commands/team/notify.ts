import type { Command } from 'commander';
import { parseAddress } from '../../../domain/email.ts';
import { invocation, note } from '../../terminal.ts';

export function notifyCommand(program: Command): void {
  program
    .command('notify')
    .description('check the webhooks and email: test')
    .command('test')
    .description('send a test to each webhook and each subscribed address; exit status 1 if one fails')
    .option('--to <address>', 'send the email to this address instead of the subscribers')
    .action(async (options: { to?: string }) => {
      const to = options.to === undefined ? undefined : parseAddress(options.to);
      const { settings, print } = invocation();
      const { withContext } = await import('../../../platform/context.ts');
      const { reportIgnoredSettings, sharedSettings } = await import('../../../platform/postgres/shared-settings.ts');
      const { testChannels } = await import('../../../features/notifications/test-channels.ts');
      const { listSubscriptions } = await import('../../../features/subscriptions/subscriptions.ts');
      const { audited } = await import('../../audit.ts');
      await withContext(settings, ['postgres'], note, async (context) => {
        await reportIgnoredSettings(context);
        await audited(context, 'notify.test', to);
        const addresses = to ? [to] : (await listSubscriptions(context.db)).map(({ address }) => address);
        for await (const result of testChannels(await sharedSettings(context), [...new Set(addresses)])) {
          if (!result.ok) process.exitCode = 1;
          await print(result, () => `${result.channel} to ${result.to}: ${result.error ?? 'sent'}`);
        }
      });
    });
}

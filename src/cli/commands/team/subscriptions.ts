import { type Command, Option } from 'commander';
import { CADENCES, type Cadence, parseAddress } from '../../../domain/email.ts';
import { UsageError } from '../../../domain/errors.ts';
import { describeFilter } from '../../../features/subscriptions/describe.ts';
import type { Selection, Subscription } from '../../../features/subscriptions/subscriptions.ts';
import type { Context } from '../../../platform/context.ts';
import { type Invocation, invocation, note } from '../../terminal.ts';

type Options = Pick<Selection, 'when' | 'disease' | 'borough' | 'user'>;
type Work = (
  context: Context,
  call: Invocation,
  selection: Options,
  store: typeof import('../../../features/subscriptions/subscriptions.ts'),
) => Promise<void>;

/** Runs `work` with the options' names in their standard form. */
async function withSelection(options: Options, work: Work): Promise<void> {
  const call = invocation();
  const { withContext } = await import('../../../platform/context.ts');
  const { homeAnalyzer } = await import('../../../features/analysis/customizations.ts');
  const { userNamed } = await import('../../../features/team/users.ts');
  const store = await import('../../../features/subscriptions/subscriptions.ts');
  await withContext(call.settings, ['postgres'], note, async (context) => {
    const topic = await store.parseTopic(context.db, () => homeAnalyzer(call.settings), options);
    const user = options.user === undefined ? undefined : await userNamed(context.db, options.user);
    if (options.user !== undefined && !user)
      throw new UsageError(`There is no user ${options.user}. "tocsin user list" lists them.`);
    await work(context, call, { ...topic, when: options.when, user: user?.name }, store);
  });
}

async function auditChange(context: Context, action: string, subscription: Subscription): Promise<void> {
  const { audited } = await import('../../audit.ts');
  const { id, created_at, ...details } = subscription;
  await audited(context, action, id, details);
}

function describe(subscription: Subscription): string {
  const { id, address, when, user } = subscription;
  return `${id}: ${address}, ${when}, ${describeFilter(subscription)}${user ? ` (user ${user})` : ''}`;
}

async function warnWithoutMailServer(context: Context): Promise<void> {
  const { sharedSettings } = await import('../../../platform/postgres/shared-settings.ts');
  if (!(await sharedSettings(context)).smtpUrl)
    note('No mail server is set, so emails will wait. Set --smtp-url and --email-from.');
}

export function subscriptionCommands(program: Command): void {
  program
    .command('subscribe')
    .description('email an address about situations as they open or worsen, or send it the brief')
    .argument('<address>')
    .addOption(
      new Option('--when <cadence>', 'each situation at once, or the brief').choices(CADENCES).default('immediate'),
    )
    .option('--disease <name>', 'only this disease, by any of its names')
    .option('--borough <name>', 'only this district (in a city without any, this area), and the whole city')
    .option('--user <name>', 'the user who can manage it in the dashboard, and with whom it is removed')
    .action((given: string, options: Options & { when: Cadence }) => {
      const address = parseAddress(given);
      return withSelection(options, async (context, { print }, selection, { addSubscription }) => {
        const added = await addSubscription(context.db, { ...selection, address, when: options.when });
        await auditChange(context, 'subscription.add', added);
        await print(added, () => `Subscription ${describe(added)}`);
        await warnWithoutMailServer(context);
      });
    });
  program
    .command('subscriptions')
    .description('list the email subscriptions')
    .action(() =>
      withSelection({}, async (context, { print }, _selection, { listSubscriptions }) => {
        const { audited } = await import('../../audit.ts');
        const subscriptions = await listSubscriptions(context.db);
        await audited(context, 'subscription.list');
        for (const each of subscriptions) await print(each, () => describe(each));
        if (subscriptions.length === 0) note('There are no subscriptions. Add one with "tocsin subscribe ADDRESS".');
        else await warnWithoutMailServer(context);
      }),
    );
  program
    .command('unsubscribe')
    .description("remove an address's subscriptions, or one subscription by its id")
    .argument('<address-or-id>')
    .addOption(new Option('--when <cadence>', 'only those with this cadence').choices(CADENCES))
    .option('--disease <name>', 'only those for this disease')
    .option('--borough <name>', 'only those for this district (in a city without any, this area)')
    .action((given: string, options: Options) => {
      const target = /^\d{1,15}$/.test(given) ? { id: Number(given) } : { address: parseAddress(given) };
      return withSelection(options, async (context, { print }, selection, { removeSubscriptions }) => {
        const removed = await removeSubscriptions(context.db, { ...selection, ...target });
        if (removed.length === 0)
          throw new UsageError(`No subscription of ${given} matches. "tocsin subscriptions" lists them.`);
        for (const each of removed) await auditChange(context, 'subscription.remove', each);
        for (const each of removed) await print(each, () => `Removed subscription ${describe(each)}`);
      });
    });
}

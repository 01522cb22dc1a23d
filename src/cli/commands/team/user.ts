import { type Command, Option } from 'commander';
import { USER_ROLES, type UserRole } from '../../../domain/roles.ts';
import type { Context } from '../../../platform/context.ts';
import { type Invocation, invocation, note } from '../../terminal.ts';

type Work = (
  context: Context,
  call: Invocation,
  users: typeof import('../../../features/team/users.ts'),
) => Promise<void>;

async function withUsers(work: Work): Promise<void> {
  const call = invocation();
  const { withContext } = await import('../../../platform/context.ts');
  const users = await import('../../../features/team/users.ts');
  await withContext(call.settings, ['postgres'], note, (context) => work(context, call, users));
}

export function userCommand(program: Command): void {
  const parent = program.command('user').description('manage who may use the dashboard and the API: add, list, remove');
  parent
    .command('add')
    .description('add a user, and print their personal token once')
    .argument('<name>')
    .addOption(
      new Option('--role <name>', 'a viewer reads, an analyst also responds and imports, an admin does everything')
        .choices(USER_ROLES)
        .makeOptionMandatory(),
    )
    .action((name: string, { role }: { role: UserRole }) =>
      withUsers(async (context, { print }, { addUser, hasUsers }) => {
        const { audited } = await import('../../audit.ts');
        const isFirst = !(await hasUsers(context.db));
        const user = await addUser(context.db, name, role);
        await audited(context, 'user.add', user.name, { role });
        await print(user, () => `Added ${user.name} as ${role}. Their token, which is not shown again:\n${user.token}`);
        if (isFirst) note('From now on, everyone must sign in to the dashboard and the API.');
      }),
    );
  parent
    .command('list')
    .description('list the users and their roles')
    .action(() =>
      withUsers(async ({ db }, { print }, { listUsers }) => {
        const users = await listUsers(db);
        for (const user of users) await print(user, () => `${user.name}: ${user.role}`);
        if (users.length === 0) note('There are no users. Add one with "tocsin user add NAME --role admin".');
      }),
    );
  parent
    .command('remove')
    .description('remove a user; their token and sessions stop working at once')
    .argument('<name>')
    .action((name: string) =>
      withUsers(async (context, { print }, { hasUsers, removeUser }) => {
        const { audited } = await import('../../audit.ts');
        const user = await removeUser(context.db, name);
        await audited(context, 'user.remove', user.name);
        await print(user, () => `Removed ${user.name}.`);
        if (!(await hasUsers(context.db)))
          note(
            'No user is left. Without --dashboard-token, a dashboard on loopback is open to everyone on this machine again.',
          );
      }),
    );
}

import type { JSX, TargetedSubmitEvent } from 'preact';
import { useState } from 'preact/hooks';
import { USER_ROLES } from '../../domain/roles.ts';
import { request, useAction, useApi, useLive } from '../api.ts';
import { capitalize, formatTime } from '../format.ts';
import { currentQuery, pick } from '../location.ts';
import { Choice, PeriodFilter } from '../parts/filters.tsx';
import { Paged } from '../parts/paged.tsx';
import { Empty, ErrorMessage, Heading, Loaded, Panel } from '../parts/panel.tsx';
import { type Column, Table } from '../parts/table.tsx';
import type { AuditEntry, NewUser, Page, User } from '../types.ts';

const AUDIT_COLUMNS: Column<AuditEntry>[] = [
  { name: 'When', cell: ({ at }) => formatTime(at) },
  { name: 'Who', cell: ({ user, via }) => (via === 'api' ? user : `${user} (${via})`) },
  { name: 'What', cell: ({ action, target }) => [action, target].filter(Boolean).join(' ') },
  {
    name: 'Details',
    cell: ({ details }) => (
      <small>
        {Object.entries(details)
          .map(([name, value]) => `${name}: ${value}`)
          .join('; ')}
      </small>
    ),
    minor: true,
  },
];

function AddUser(): JSX.Element {
  const [added, setAdded] = useState<NewUser>();
  const { run, busy, error } = useAction();
  const isFirst = useLive().meta.user.signed_in_by === 'none';
  const submit = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = event.currentTarget;
    run(async () => {
      setAdded(await request<NewUser>('/api/users', 'POST', Object.fromEntries(new FormData(form))));
      form.reset();
    });
  };
  return (
    <>
      <form class="filters" onSubmit={submit} aria-busy={busy}>
        <label>
          <span>Name</span>
          <input name="name" required maxLength={100} autocomplete="off" />
        </label>
        <label>
          <span>Role</span>
          <select name="role">
            {(isFirst ? (['admin'] as const) : USER_ROLES).map((role) => (
              <option key={role} value={role}>
                {capitalize(role)}
              </option>
            ))}
          </select>
        </label>
        <button type="submit" class="primary">
          Add user
        </button>
      </form>
      <ErrorMessage message={error} />
      {added && (
        <p class="notice text" role="status">
          The token of {added.name}, which is not shown again: <code>{added.token}</code>
        </p>
      )}
    </>
  );
}

function Users({ users }: { users: User[] }): JSX.Element {
  const { user: self } = useLive().meta;
  const { run, error } = useAction();
  const remove = async (name: string): Promise<void> => {
    if (confirm(`Remove ${name}? Their token stops working at once.`))
      await request(`/api/users/${encodeURIComponent(name)}`, 'DELETE');
  };
  const columns: Column<User>[] = [
    { name: 'Name', cell: ({ name }) => name },
    { name: 'Role', cell: ({ role }) => capitalize(role) },
    { name: 'Added', cell: ({ created_at }) => formatTime(created_at), minor: true },
    {
      name: 'Action',
      cell: ({ name }) =>
        name !== self.name && (
          <button type="button" class="plain" aria-label={`Remove ${name}`} onClick={() => run(() => remove(name))}>
            Remove
          </button>
        ),
    },
  ];
  return (
    <Panel title="Users">
      <ErrorMessage message={error} />
      {users.length > 0 ? (
        <Table items={users} columns={columns} />
      ) : (
        <Empty>There are no users. Once there is one, everyone must sign in, so add yourself first.</Empty>
      )}
      <AddUser />
    </Panel>
  );
}

export function TeamView(): JSX.Element {
  const fetched = useApi<Page<User>>('/api/users');
  const query = currentQuery();
  return (
    <>
      <Heading
        title="Team"
        note="A viewer reads. An analyst also responds, corrects, imports and edits watchlists. An admin does everything."
      />
      <Loaded fetched={fetched}>
        {({ items }) => (
          <>
            <Users users={items} />
            <div class="filters">
              <Choice name="user" any="All" options={items.map(({ name }) => name)} />
              <PeriodFilter since={query.since} until={query.until} />
            </div>
            <Paged<AuditEntry>
              title="Audit log"
              path="/api/audit"
              query={pick(query, ['user', 'action', 'since', 'until'])}
              empty="No entry matches."
            >
              {(entries) => <Table items={entries} columns={AUDIT_COLUMNS} />}
            </Paged>
          </>
        )}
      </Loaded>
    </>
  );
}

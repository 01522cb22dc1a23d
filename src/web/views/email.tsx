import type { JSX, TargetedSubmitEvent } from 'preact';
import { CADENCES, type Cadence } from '../../domain/email.ts';
import { request, useAction, useApi, useLive, useRole } from '../api.ts';
import { wordFor } from '../city.ts';
import { capitalize } from '../format.ts';
import { Empty, ErrorMessage, Heading, Loaded, Panel } from '../parts/panel.tsx';
import { type Column, Table } from '../parts/table.tsx';
import type { Subscriptions } from '../types.ts';

type Subscription = Subscriptions['items'][number];

const LABELS: Record<Cadence, string> = {
  immediate: 'Each situation, at once',
  daily: 'The daily brief',
  weekly: 'The weekly brief',
};

function Filter({ name, any, options }: { name: string; any: string; options: string[] }): JSX.Element {
  return (
    <label>
      <span>{capitalize(wordFor(name))}</span>
      <select name={name}>
        <option value="">{any}</option>
        {options.map((option) => (
          <option key={option} value={option}>
            {option}
          </option>
        ))}
      </select>
    </label>
  );
}

function Subscribe(): JSX.Element {
  const { user, diseases, syndromes, subjects, city } = useLive().meta;
  const { run, busy, error } = useAction();
  const submit = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const fields = [...new FormData(event.currentTarget)].filter(([, value]) => value !== '');
    run(() => request('/api/subscriptions', 'POST', Object.fromEntries(fields)));
  };
  return (
    <>
      <form class="filters" onSubmit={submit} aria-busy={busy}>
        <label>
          <span>Address</span>
          <input name="address" type="email" required defaultValue={user.name.includes('@') ? user.name : ''} />
        </label>
        <label>
          <span>Send</span>
          <select name="when">
            {CADENCES.map((when) => (
              <option key={when} value={when}>
                {LABELS[when]}
              </option>
            ))}
          </select>
        </label>
        <Filter name="disease" any="Any" options={[...new Set([...diseases, ...syndromes, ...subjects])].sort()} />
        <Filter name="borough" any="Any" options={city.divisions} />
        <button type="submit" class="primary">
          Subscribe
        </button>
      </form>
      <ErrorMessage message={error} />
    </>
  );
}

function SubscriptionList({ items }: { items: Subscription[] }): JSX.Element {
  const isAdmin = useRole('admin');
  const { run, error } = useAction();
  const owner: Column<Subscription> = { name: 'User', cell: ({ user }) => user ?? 'None', minor: true };
  const columns: Column<Subscription>[] = [
    { name: 'Address', cell: ({ address }) => <span class="text">{address}</span> },
    {
      name: 'Gets',
      cell: ({ when, disease, borough }) => [LABELS[when], disease, borough].filter(Boolean).join(' · '),
    },
    ...(isAdmin ? [owner] : []),
    {
      name: 'Action',
      cell: ({ id, address }) => (
        <button
          type="button"
          class="plain"
          aria-label={`Unsubscribe ${address}`}
          onClick={() => run(() => request(`/api/subscriptions/${id}`, 'DELETE'))}
        >
          Unsubscribe
        </button>
      ),
    },
  ];
  return (
    <Panel title={isAdmin ? 'All subscriptions' : 'Your subscriptions'}>
      <ErrorMessage message={error} />
      {items.length > 0 ? <Table items={items} columns={columns} /> : <Empty>There are no subscriptions.</Empty>}
      <Subscribe />
    </Panel>
  );
}

export function EmailView(): JSX.Element {
  const fetched = useApi<Subscriptions>('/api/subscriptions?limit=1000');
  return (
    <>
      <Heading title="Email" note="Hear of a situation when it opens or gets clearly worse, or get the brief." />
      <Loaded fetched={fetched}>
        {({ items, has_mail_server, brief_hour, brief_weekday }) => (
          <>
            {!has_mail_server && (
              <p class="notice text">
                No mail server is set, so emails will wait. Start Tocsin with --smtp-url and --email-from.
              </p>
            )}
            <SubscriptionList items={items} />
            <p class="text">
              Briefs go out at {brief_hour}:00, and the weekly one on {capitalize(brief_weekday)}. A brief always covers
              the whole city, and starts with the disease or {wordFor('borough')} that you chose.
            </p>
          </>
        )}
      </Loaded>
    </>
  );
}

-- One outbox for every channel. `channel` is `email`, or the hash of a webhook's URL. Only an email has a recipient.
alter table webhook_outbox rename to deliveries;
alter table deliveries rename webhook to channel;
alter table deliveries add recipient text not null default '';

create table email_subscriptions (
  id int generated always as identity primary key,
  address text not null,
  cadence text not null check (cadence in ('immediate', 'daily', 'weekly')),
  disease text,
  borough text,
  -- Null if it belongs to no user, and so only an admin manages it.
  user_name text references users on delete cascade,
  created_at timestamptz not null default now()
);
create unique index email_subscriptions_are_distinct
  on email_subscriptions (address, cadence, coalesce(disease, ''), coalesce(borough, ''), coalesce(user_name, ''));

-- Who has been told of each situation.
create table situation_recipients (
  situation_id int not null references stored_situations,
  address text not null,
  primary key (situation_id, address)
);

-- The day of the last brief that was queued for each address.
create table brief_recipients (
  address text not null,
  cadence text not null,
  day date not null,
  primary key (address, cadence)
);

-- An address goes with its last subscription, and so does its unsent mail. A trigger also sees a user's removal.
create function drop_unsubscribed_address() returns trigger language plpgsql as $$
begin
  if not exists (select from email_subscriptions where address = old.address) then
    delete from deliveries where recipient = old.address;
    delete from situation_recipients where address = old.address;
    delete from brief_recipients where address = old.address;
  end if;
  return null;
end $$;
create trigger address_goes_with_last_subscription after delete on email_subscriptions
  for each row execute function drop_unsubscribed_address();

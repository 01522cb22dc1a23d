create table users (
  name text primary key,
  role text not null check (role in ('viewer', 'analyst', 'admin')),
  token_hash bytea not null unique,
  created_at timestamptz not null default now()
);
create unique index users_by_name on users (lower(name));

-- Browsers that have signed in.
create table sessions (
  token_hash bytea primary key,
  user_name text not null references users on delete cascade,
  expires_at timestamptz not null
);

create table audit_log (
  id bigint generated always as identity primary key,
  at timestamptz not null default now(),
  actor text not null,
  via text not null,
  action text not null,
  target text,
  details jsonb not null
);

create function refuse_audit_change() returns trigger language plpgsql as $$
begin
  raise exception 'The audit log is append-only.';
end $$;
create trigger audit_log_is_append_only before update or delete or truncate on audit_log
  for each statement execute function refuse_audit_change();

-- Every acknowledgement of an alert. `by` is null for one made with 0.1.0.
alter table alerts add acknowledged_by text, add notes jsonb not null default '[]';
update alerts set notes = jsonb_build_array(jsonb_build_object(
    'at', to_char(acknowledged_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'), 'by', null, 'note', note))
  where acknowledged_at is not null;

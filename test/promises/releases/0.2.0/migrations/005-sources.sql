-- A live source has a row once it has been turned on or fetched.
create table sources (
  name text primary key,
  -- Null while it is off.
  enabled_at timestamptz,
  -- Not jsonb, which refuses some text that a feed may use as an id.
  cursor json,
  last_success timestamptz,
  -- Null again after a success.
  last_error text
);

// Every value that an observation has had.

import type { SourceRecord } from '../../domain/records/record.ts';
import type { Transaction } from '../../platform/postgres/database.ts';
import type { BatchMessage } from './ledger/batch-messages.ts';

interface Version {
  message: BatchMessage;
  record: SourceRecord;
}

export async function saveObservationValues(tx: Transaction, messages: Version[]): Promise<void> {
  const observations = messages.filter(({ record }) => record.observation && !record.observation.table);
  if (observations.length === 0) return;
  await tx.query(
    `insert into observation_values (record_id, value, first_seen)
     select id, value, min(seen) from unnest($1::text[], $2::float8[], $3::timestamptz[]) o (id, value, seen) group by 1, 2
     on conflict (record_id, value) do update set first_seen = least(observation_values.first_seen, excluded.first_seen)`,
    [
      observations.map(({ message }) => message.record_id),
      observations.map(({ record }) => record.observation?.value),
      observations.map(({ message }) => message.logged_at),
    ],
  );
}

/** Most imported values are never revised, so one is listed only when it is about to be replaced. */
export async function saveReplacedValues(tx: Transaction, messages: Version[]): Promise<void> {
  const ids = messages.filter(({ record }) => record.observation?.table).map(({ message }) => message.record_id);
  if (ids.length === 0) return;
  await tx.query(
    `insert into observation_values (record_id, value, first_seen)
     select id, (observation -> 'value')::float8, logged_at from records where id = any($1) and observation is not null
     order by id on conflict do nothing`,
    [ids],
  );
}

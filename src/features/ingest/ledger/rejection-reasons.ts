import { type Queryable, select } from '../../../platform/postgres/database.ts';
import type { LedgerCheckpoint } from './batches.ts';

const MAX_REASONS = 3;

export interface RejectionReason {
  reason: string;
  count: number;
}

/** Commonest first. Unreadable messages are counted by their batch, since reading a file again stores none anew. */
export function rejectionReasonsSince(
  db: Queryable,
  { lastId, unfinished }: LedgerCheckpoint,
): Promise<RejectionReason[]> {
  return select(
    db,
    `select reason, sum(count)::bigint as count from (
       select key as reason, value::bigint as count from batches, jsonb_each_text(stages #> '{read,reasons}') where id > $1 or id = any($2)
       union all select reason, 1 from rejections where stage is not null and (batch_id > $1 or batch_id = any($2))) r
     group by 1 order by 2 desc, 1 limit $3`,
    ...[lastId, unfinished, MAX_REASONS],
  );
}

// The totals of the records are recounted piece by piece. The migration that adds `records.piece` says what one is.
import { type Database, lock, select, type Transaction, transaction } from '../../platform/postgres/database.ts';

const COLUMNS = 'day, source, kind, state, expired, records, newest, last_stored';

/** `pieces` is SQL for rows that have a `day` and a `piece`. */
const recounted = (pieces: string): string => `(select p.day, p.piece, t.* from ${pieces} p, lateral (
  select source, kind, state, expired, count(*) as records, max(time) as newest, max(processed_at) as last_stored
  from records where (day, piece) = (p.day, p.piece) group by 1, 2, 3, 4) t)`;

const CHANGED = '(select distinct day, piece from changed_pieces)';

/** SQL for rows whose sums are always exact: the days as last saved, and the pieces of the days that have changed since. */
export const CURRENT_TOTALS = `(select ${COLUMNS} from day_totals where day not in (select day from changed_pieces)
  union all select ${COLUMNS} from piece_totals
    where day = any(array(select distinct day from changed_pieces)) and (day, piece) not in ${CHANGED}
  union all select ${COLUMNS} from ${recounted(CHANGED)} r) totals`;

/** SQL for the pieces that `takePieces` gave as the parameters $1 and $2. */
export const TAKEN_PIECES = '(select * from unnest($1::date[], $2::int[]) u (day, piece))';

/** Empties a queue of pieces. A change that is committed later queues its pieces again, so none is ever missed. */
export async function takePieces(
  tx: Transaction,
  queue: 'changed_pieces' | 'uncounted_pieces',
): Promise<[days: string[], pieces: number[]] | undefined> {
  const sql = `with taken as (delete from ${queue} returning day, piece) select distinct * from taken`;
  const rows = await select<{ day: string; piece: number }>(tx, sql);
  return rows.length > 0 ? [rows.map(({ day }) => day), rows.map(({ piece }) => piece)] : undefined;
}

/** Recounts the pieces that have changed and stores the result, so that later readers don't have to. */
export function saveTotals(db: Database): Promise<void> {
  return transaction(db, async (tx) => {
    await lock(tx, 'totals');
    const taken = await takePieces(tx, 'changed_pieces');
    if (!taken) return;
    await tx.query(
      `with outdated as (delete from piece_totals where day = any($1) and (day, piece) in ${TAKEN_PIECES}),
         queued as (insert into uncounted_pieces ${TAKEN_PIECES})
       insert into piece_totals (piece, ${COLUMNS}) select piece, ${COLUMNS} from ${recounted(TAKEN_PIECES)} r`,
      taken,
    );
    await tx.query(
      `with outdated as (delete from day_totals where day = any($1))
       insert into day_totals select day, source, kind, state, expired, sum(records), max(newest), max(last_stored)
       from piece_totals where day = any($1) group by 1, 2, 3, 4, 5`,
      [[...new Set(taken[0])]],
    );
  });
}

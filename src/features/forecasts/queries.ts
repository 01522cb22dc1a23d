import type { Database, Queryable } from '../../platform/postgres/database.ts';
import { select, transaction } from '../../platform/postgres/database.ts';
import type { StoredSeries } from '../series/index.ts';

export async function seriesToForecast(db: Queryable): Promise<string[]> {
  const sql =
    'select id from series where forecast_hash is distinct from hash order by borough nulls first, neighborhood nulls first, id';
  return (await select<{ id: string }>(db, sql)).map(({ id }) => id);
}

export async function saveForecast(db: Database, { id, hash }: StoredSeries, points: object[]): Promise<void> {
  await transaction(db, async (tx) => {
    const { rowCount } = await tx.query('update series set forecast_hash = $2 where id = $1', [id, hash]);
    if (rowCount === 0) return;
    await tx.query('delete from forecast_points where series_id = $1', [id]);
    await tx.query(
      `insert into forecast_points select $1, day, observed, trend, forecast, lower, upper, breakout, quantiles
       from json_populate_recordset(null::forecast_points, $2)`,
      [id, JSON.stringify(points)],
    );
  });
}

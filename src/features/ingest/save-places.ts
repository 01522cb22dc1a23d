import type { Place } from '../../domain/city/place.ts';
import type { Transaction } from '../../platform/postgres/database.ts';
import { columnsOf, unnest } from '../../platform/postgres/unnest.ts';
import { columnList, columnNames, lockRecords, PLACE_COLUMNS, versionOf } from '../records/index.ts';

export interface VersionPlace {
  id: string;
  version: string;
  place: Place;
}

/**
 * A place is saved only if the record still has the version it was found in. A newer version is located by its own
 * batch.
 */
export async function savePlaces(tx: Transaction, places: VersionPlace[]): Promise<void> {
  if (places.length === 0) return;
  const ids = places.map(({ id }) => id);
  await lockRecords(tx, ids);
  const names = columnNames(PLACE_COLUMNS);
  const sent = unnest(1, [
    ...columnsOf({ id: 'text', version: 'text' }, places),
    ...columnsOf(
      PLACE_COLUMNS,
      places.map(({ place }) => place),
    ),
  ]);
  await tx.query(
    `update records r set (${columnList(names)}) = (${columnList(names, 'p')}) from ${sent.sql} p
     where r.id = any($1) and r.id = p.id and p.version = ${versionOf('r')}`,
    sent.values,
  );
}

import { isDeepStrictEqual } from 'node:util';
import { divisionOf } from '../../src/domain/city/divisions.ts';
import type { Place } from '../../src/domain/city/place.ts';
import { checkOnGoodRecord } from '../../src/features/analysis/self-check.ts';
import { batchRecordIds, saveFailures } from '../../src/features/ingest/ledger/batch-records.ts';
import { runStageOnce } from '../../src/features/ingest/ledger/batches.ts';
import { savePlaces, type VersionPlace } from '../../src/features/ingest/save-places.ts';
import { recordPages, type StoredRecord } from '../../src/features/records/read-records.ts';
import { stageFailure } from '../../src/features/records/record-failure.ts';
import { lock } from '../../src/platform/postgres/database.ts';
import type { Dependencies } from '../dependencies.ts';

export interface Located {
  placed: number;
  unplaced: number;
}

/** Updates the places of the records that will be indexed in Chroma. A new record already has its place from `score`. */
export function locate({ db, analyzerIn }: Dependencies, batchId: number): Promise<Located> {
  return runStageOnce(db, batchId, 'locate', async (tx) => {
    // No correction can be saved between reading a record and writing its place.
    await lock(tx, 'forget', 'shared');
    const analyzer = await analyzerIn(tx);
    const counts: Located = { placed: 0, unplaced: 0 };
    for await (const page of recordPages(tx, await batchRecordIds(tx, batchId))) {
      const moved: VersionPlace[] = [];
      for (const record of page.filter(({ expired }) => !expired)) {
        try {
          const place = analyzer.locate(record, record.scope, record.correction);
          counts[divisionOf(place) ? 'placed' : 'unplaced']++;
          if (!hasPlace(record, place)) moved.push({ id: record.id, version: record.version, place });
        } catch (error) {
          checkOnGoodRecord(analyzer.locate);
          await saveFailures(tx, batchId, [
            { id: record.id, version: record.version, reason: stageFailure('locate', error) },
          ]);
        }
      }
      await savePlaces(tx, moved);
    }
    return counts;
  });
}

function hasPlace(record: StoredRecord, place: Place): boolean {
  return (Object.keys(place) as (keyof Place)[]).every((field) => isDeepStrictEqual(record[field], place[field]));
}

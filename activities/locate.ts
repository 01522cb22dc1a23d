import { isDeepStrictEqual } from 'node:util';
import type { Place } from '../src/analysis/places/place.ts';
import { stageFailure } from '../src/pipeline/failure.ts';
import { batchMessageIds } from '../src/store/batch-messages.ts';
import { noteFailures } from '../src/store/batch-records.ts';
import { runStageOnce } from '../src/store/batches.ts';
import { recordPages, type StoredRecord } from '../src/store/read-records.ts';
import { savePlaces, type VersionPlace } from '../src/store/save-records.ts';
import type { Dependencies } from './dependencies.ts';

export interface Located {
  placed: number;
  unplaced: number;
}

export function locate({ db, analyzerIn }: Dependencies, batchId: number): Promise<Located> {
  return runStageOnce(db, batchId, 'locate', async (tx) => {
    const analyzer = await analyzerIn(tx);
    const counts: Located = { placed: 0, unplaced: 0 };
    for await (const page of recordPages(tx, await batchMessageIds(tx, batchId))) {
      const moved: VersionPlace[] = [];
      for (const record of page.filter(({ expired }) => !expired)) {
        try {
          const place = analyzer.locate(record);
          counts[place.borough ? 'placed' : 'unplaced']++;
          if (!isAt(record, place)) moved.push({ ...place, id: record.id, version: record.version });
        } catch (error) {
          await noteFailures(tx, batchId, [{ id: record.id, reason: stageFailure('locate', error) }]);
        }
      }
      await savePlaces(tx, moved);
    }
    return counts;
  });
}

function isAt(record: StoredRecord, place: Place): boolean {
  const fields = ['borough', 'neighborhood', 'latitude', 'longitude', 'zip', 'places'] as const;
  const found = record.location_source === place.locationSource && record.location_precision === place.precision;
  return found && fields.every((field) => isDeepStrictEqual(record[field], place[field]));
}

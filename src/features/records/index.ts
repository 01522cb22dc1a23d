export { indexedIds } from './browse.ts';
export {
  AUTHOR_HASH,
  columnList,
  columnNames,
  FINDING_COLUMNS,
  PARSED_COLUMNS,
  PLACE_COLUMNS,
  VERSION_COLUMNS,
  versionOf,
} from './columns.ts';
export { dayOf, duringDays, startOf } from './days.ts';
export { DIVISION, divisionColumns } from './divisions.ts';
export { lockRecords } from './lock-records.ts';
export { oneOf, parseDays, parseFilters, parseSource, parseTimes, unknownName } from './parse-filters.ts';
export { CURRENT_TOTALS, saveTotals, TAKEN_PIECES, takePieces } from './pieces.ts';
export type { FullRecord, StoredRecord } from './read-records.ts';
export { getRecords, indexableIdPages, recordPages, streamRecords } from './read-records.ts';
export type { Failure } from './record-failure.ts';
export { stageFailure } from './record-failure.ts';
export type { FacetFilter, RecordFilter } from './record-filter.ts';
export { conditionOf } from './record-filter.ts';
export { recordJson } from './record-json.ts';
export type { RejectionRow } from './rejection-json.ts';
export { rejectionJson } from './rejection-json.ts';
export type { Rejection } from './rejections.ts';
export { batchRejections, countStageFailures, streamRejections } from './rejections.ts';
export { countExpired, countIndexed, sourceTotals, totals } from './totals.ts';

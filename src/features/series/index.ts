export type { CollectionHistory } from './collection-history.ts';
export { collectionHistories } from './collection-history.ts';
export type { PlacedCase, SeriesKind, SeriesName } from './counts.ts';
export { placedCases, seriesRecordIds } from './counts.ts';
export type { CurrentSeries } from './current-series.ts';
export { currentSeries } from './current-series.ts';
export { importedCases, importedRecordIds } from './imported.ts';
export type { StoredSeries } from './stored-series.ts';
export { deleteSeries, getSeries, saveSeries, seriesHashes, seriesTotals } from './stored-series.ts';

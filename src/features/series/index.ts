export type { Counted, PlacedCase, SeriesKind } from './counts.ts';
export { collectedDays, countSeries, placedCases, seriesRecordIds } from './counts.ts';
export type { StoredSeries } from './stored-series.ts';
export { deleteSeries, getSeries, saveSeries, seriesHashes, seriesTotals } from './stored-series.ts';

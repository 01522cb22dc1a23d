export { cutBatchForRecord, oldAnalysisWarning, unfinishedBackfills } from './queries.ts';

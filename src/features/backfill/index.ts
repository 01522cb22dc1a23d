export { oldAnalysisWarning, unfinishedBackfills } from './queries.ts';

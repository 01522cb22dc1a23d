export { unfinishedBackfills } from './queries.ts';

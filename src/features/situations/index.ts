export { deliverDue } from './announce.ts';
export type { SourceCoverage } from './coverage.ts';
export { coverageOn, restsOn } from './coverage.ts';
export { byUrgency, catchUp, isGoingOn, situationsOn } from './list.ts';
export type { Season } from './seasons.ts';
export { seasonsOn } from './seasons.ts';
export type { Stored } from './store.ts';
export { requireStored, situationOf } from './store.ts';
export { updateSituations } from './update.ts';

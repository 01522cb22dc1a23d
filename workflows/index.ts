export { backfill } from './backfill.ts';
export { batch } from './batch.ts';
export { brief } from './brief.ts';
export { detect, forecast, scan } from './detection.ts';
export { drain } from './drain.ts';
export { expire } from './expire.ts';
export { poll } from './poll.ts';

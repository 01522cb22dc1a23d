export { batch } from './batch.ts';
export { drain } from './drain.ts';

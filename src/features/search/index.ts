export { missingVectors } from './search.ts';

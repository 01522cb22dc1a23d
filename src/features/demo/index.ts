export { loadedUntil } from './home.ts';

export { loadedUntil } from './home.ts';
export { demoChoices } from './places.ts';

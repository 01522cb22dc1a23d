export { readWatchlist } from './files.ts';
export { watches } from './judges.ts';
export { addWatchlist } from './manage.ts';
export { compileWatchlist, needsResolving } from './matching/judge.ts';
export { currentWatchlists } from './queries/lists.ts';

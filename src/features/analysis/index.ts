export type { Analyzer } from './analyzer.ts';
export { citySubreddits, loadCity } from './city.ts';
export { cityMap } from './city-map.ts';
export { homeAnalyzer } from './customizations.ts';
export { loadOrdinaryWords } from './ordinary-words.ts';
export { shareCustomizations, sharedAnalyzer } from './shared-customizations.ts';

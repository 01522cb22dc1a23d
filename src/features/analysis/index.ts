export type { Analyzer } from './analyzer.ts';
export { loadLexicon } from './analyzer.ts';
export { citySubreddits, loadCity } from './city.ts';
export { cityMap } from './city-map.ts';
export { homeAnalyzer, readUserTerms } from './customizations.ts';
export { loadOrdinaryWords } from './ordinary-words.ts';
export { checkOnGoodRecord } from './self-check.ts';
export { defaultSensitivities, graveDiseases } from './sensitivities.ts';
export { shareCustomizations, sharedAnalyzer } from './shared-customizations.ts';

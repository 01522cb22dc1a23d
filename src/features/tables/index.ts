export type { DataSet } from './data-set.ts';
export { readDataSets, summaryOf } from './data-set.ts';
export { hasUnprocessedValues, importDataSets } from './import.ts';
export { locator } from './values.ts';

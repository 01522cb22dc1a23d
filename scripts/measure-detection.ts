// Usage: npx tsx scripts/measure-detection.ts DATA_FOLDER [tuning]
import './default-city.ts';
import { printHistory } from './detection/history.ts';
import { printSimulated } from './detection/simulated.ts';
import { printSparse } from './detection/sparse.ts';
import { printTrends } from './detection/trends.ts';

const [folder, split = 'held-out'] = process.argv.slice(2);
if (!folder || (split !== 'held-out' && split !== 'tuning')) {
  console.error('Give the folder that holds series/ and inputs/, and then "tuning" if you are working on a method.');
  process.exit(2);
}

await printHistory(folder);
printTrends(folder);
printSparse(split === 'tuning' ? 1 : 2);
printSimulated(folder, split === 'tuning');

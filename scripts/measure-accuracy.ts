// Usage: npm run accuracy -- DATA_FOLDER [tuning]
import './default-city.ts';
import { measureCategories } from './accuracy/categories.ts';
import { measureMention } from './accuracy/mention.ts';
import { measurePlaces } from './accuracy/places.ts';
import { measureSentiment } from './accuracy/sentiment.ts';

const [folder, split = 'held-out'] = process.argv.slice(2);
if (!folder || (split !== 'held-out' && split !== 'tuning')) {
  console.error('Give the folder that holds labelled/, and then "tuning" if you are working on the rules.');
  process.exit(2);
}

console.log('| Measure | Rows | Result |\n|---|---|---|');
for (const measure of [measureCategories, measureMention, measureSentiment, measurePlaces]) {
  for (const { name, rows, figures } of await measure(folder, split)) {
    const result = Object.entries(figures).map(([figure, value]) => `${figure} ${value.toFixed(3)}`);
    console.log(`| ${name} | ${rows.toLocaleString('en-US')} | ${result.join(', ')} |`);
  }
}

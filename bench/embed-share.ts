// Usage: embed-share.ts FILE SHARE SHARES. Prints the seconds that Tocsin's embedder takes on its share of the texts.
import '../scripts/default-city.ts';
import { readFileSync } from 'node:fs';
import { Model } from '../src/platform/vectors/model.ts';
import { modelFolder } from './floor.ts';

const [file = '', share, shares] = process.argv.slice(2);
const { texts }: { texts: string[] } = JSON.parse(readFileSync(file, 'utf8'));
const model = await Model.load(modelFolder());
const started = performance.now();
for (const words of texts.filter((_, index) => index % Number(shares) === Number(share))) {
  await model.embed({ words, labels: '' });
}
console.log((performance.now() - started) / 1000);

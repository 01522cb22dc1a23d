// Refits the ensemble forecast's prior. Run it after any change to the regressions' inputs.
// Usage: npx tsx scripts/fit-forecast-prior.ts DATA_FOLDER

import './default-city.ts';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { fitPrior } from './forecasts/prior.ts';

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Give the folder that holds series/.');
  process.exit(2);
}

const file = fileURLToPath(new URL('../src/domain/statistics/forecast/epidemic-prior.json', import.meta.url));
writeFileSync(file, JSON.stringify(fitPrior(folder)));
execFileSync('npx', ['biome', 'format', '--write', file], { stdio: 'inherit' });

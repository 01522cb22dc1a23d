// Usage: npm run bench -- DATA_FOLDER [NAME...]
import '../scripts/default-city.ts';
import { readFileSync, writeFileSync } from 'node:fs';
import { packagePath } from '../src/platform/package-path.ts';
import { benchAnalysis } from './analysis.ts';
import type { Benchmark } from './benchmark.ts';
import { benchIdle } from './idle.ts';
import { benchImport } from './import.ts';
import { benchLarge } from './large/index.ts';
import { benchLatency } from './latency.ts';
import { benchRecall } from './recall.ts';
import { benchReference } from './reference.ts';
import { benchStages } from './stages.ts';
import { benchStart } from './start.ts';
import { benchTenfold } from './tenfold.ts';
import { benchCopies, benchIrrelevant } from './throughput.ts';
import { benchWatchlists } from './watchlists.ts';

const PAGE = packagePath('docs/speed.md');

const BENCHMARKS: Record<string, Benchmark> = {
  reference: benchReference,
  stages: benchStages,
  tenfold: benchTenfold,
  irrelevant: benchIrrelevant,
  copies: benchCopies,
  latency: benchLatency,
  large: benchLarge,
  recall: benchRecall,
  import: benchImport,
  idle: benchIdle,
  start: benchStart,
  analysis: benchAnalysis,
  watchlists: benchWatchlists,
};

/** Replaces one benchmark's rows in the page's table, whose first column is the benchmark's name. */
function writeRows(name: string, rows: string[]): void {
  const lines = readFileSync(PAGE, 'utf8').split('\n');
  const start = lines.findIndex((line) => line.startsWith(`| \`${name}\` |`));
  if (start < 0) throw new Error(`${PAGE} has no row for \`${name}\`. Add one to its table.`);
  const end = lines.findIndex((line, index) => index > start && !line.startsWith('| |'));
  writeFileSync(PAGE, lines.toSpliced(start, end - start, ...rows).join('\n'));
}

const [folder, ...names] = process.argv.slice(2);
if (!folder || names.some((name) => !(name in BENCHMARKS))) {
  console.error(`Give the folder that holds inputs/, and then any of: ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}

for (const [name, benchmark] of Object.entries(BENCHMARKS)) {
  if (names.length > 0 && !names.includes(name)) continue;
  const rows = (await benchmark(folder)).map(
    ({ measure, result, target }, index) =>
      `| ${index === 0 ? `\`${name}\` ` : ''}| ${measure} | ${result} | ${target} |`,
  );
  console.log(rows.join('\n'));
  writeRows(name, rows);
}

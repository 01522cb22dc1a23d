import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defaultCache } from '../src/platform/embedded/downloads/cache.ts';
import { runTool } from '../src/platform/embedded/run-tool.ts';
import { joinStack } from '../src/platform/embedded/stack.ts';
import { packagePath } from '../src/platform/package-path.ts';
import { byPart, formatInteger, megabytes, type Row, referenceFiles, seconds } from './benchmark.ts';
import { cosineToFullWeights, floorSeconds } from './floor.ts';
import { inTempFolder, measureIngest, medianOfFive, timeCommand } from './homes.ts';
import { sum } from './usage.ts';

const COSINE_EVERY = 10;

interface Embedded {
  text: string;
  vector: number[];
  created_at: string;
}

/** The distinct texts that have a vector in the home. */
async function embeddedIn(home: string): Promise<Embedded[]> {
  const folder = join(home, 'exported');
  await timeCommand(home, 'export', '--format', 'embeddings', '--output-dir', folder);
  const all: Embedded[] = readdirSync(folder)
    .filter((name) => name.startsWith('embeddings_batch'))
    .flatMap((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')));
  return [...new Map(all.map((row) => [row.text, row])).values()];
}

function saved(path: string, rows: Embedded[]): string {
  writeFileSync(
    path,
    JSON.stringify({ texts: rows.map(({ text }) => text), vectors: rows.map(({ vector }) => vector) }),
  );
  return path;
}

async function embedderSeconds(file: string): Promise<number> {
  const cores = availableParallelism();
  const script = ['--import', 'tsx', packagePath('bench/embed-share.ts'), file];
  const shares = Array.from({ length: cores }, (_, core) =>
    runTool(process.execPath, [...script, `${core}`, `${cores}`]),
  );
  return sum((await Promise.all(shares)).map(Number)) / cores;
}

async function searchSeconds(home: string): Promise<number> {
  const stack = await joinStack({ home, cache: defaultCache(), services: ['postgres', 'chroma'] });
  return medianOfFive(() => timeCommand(home, 'search', 'fever in Queens')).finally(() => stack.leave());
}

/** A machine's speed drifts, so the floor is the mean of one run before and one after the run it is compared with. */
export function benchReference(folder: string): Promise<Row[]> {
  return inTempFolder(async (scratch) => {
    const files = await referenceFiles(folder);
    const [first, second] = [join(scratch, 'first'), join(scratch, 'second')];
    await measureIngest(first, files);
    const texts = saved(join(scratch, 'texts.json'), await embeddedIn(first));
    const floors = [await floorSeconds(texts)];
    const run = await measureIngest(second, files);
    floors.push(await floorSeconds(texts));
    const alone = await embedderSeconds(texts);
    floors.push(await floorSeconds(texts));
    const [floor, laterFloor] = [sum(floors.slice(0, 2)) / 2, sum(floors.slice(1)) / 2];

    const embedded = await embeddedIn(second);
    const times = embedded.map(({ created_at }) => Date.parse(created_at) / 1000);
    const during = Math.max(...times) - Math.min(...times);
    const sample = embedded.filter((_, index) => index % COSINE_EVERY === 0);
    const cosine = await cosineToFullWeights(saved(join(scratch, 'sample.json'), sample));
    const rate = (taken: number, against: number): string =>
      `${formatInteger(embedded.length / taken)}, ${formatInteger((100 * against) / taken)}% of the floor's`;
    return [
      { measure: 'The floor', result: `${seconds(floor)} for ${formatInteger(embedded.length)} texts`, target: '' },
      {
        measure: 'The reference workload',
        result: `${seconds(run.seconds)}, the floor plus ${seconds(run.seconds - floor)}`,
        target: seconds(floor + 12),
      },
      { measure: 'Its CPU time', result: byPart(run.cpuSeconds, (cost) => `${cost.toFixed(1)} s`), target: '' },
      { measure: 'Its memory', result: megabytes(run.residentBytes), target: '2,000 MB' },
      { measure: 'Embeddings a second, by the embedder alone', result: rate(alone, laterFloor), target: '90%' },
      {
        measure: 'Embeddings a second, with the other stages on the same cores',
        result: rate(during, floor),
        target: '',
      },
      { measure: 'Median cosine to the fp32 weights', result: cosine.toFixed(4), target: '0.99' },
      { measure: '`search`, with the servers up', result: seconds(await searchSeconds(second)), target: '1 s' },
    ];
  });
}

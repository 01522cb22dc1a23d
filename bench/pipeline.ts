import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadAnalyzer } from '../src/pipeline/analyzer.ts';
import { defaultCache } from '../src/runtime/cache.ts';
import { joinStack } from '../src/runtime/stack.ts';
import { type Row, referenceFiles, referencePosts, whole } from './benchmark.ts';
import { inScratch, medianOfFive, timeCommand } from './homes.ts';

const IRRELEVANT_POSTS = 50_000;
const COPIES = 10_000;
const STORY = 'Clinics across the city report that flu visits have gone up for the third week in a row';

const seconds = (value: number): string => `${value.toFixed(value < 10 ? 2 : 1)} s`;

/** Each by another author, within one day and not in the order of time. */
function writePosts(folder: string, count: number, textOf: (index: number) => string): string {
  const path = join(folder, 'posts.jsonl');
  const post = (id: number): object => ({
    id,
    author: `a${id}`,
    text: textOf(id),
    created_at: 1.77e9 + ((id * 7919) % 86_400),
  });
  writeFileSync(path, Array.from({ length: count }, (_, id) => `${JSON.stringify(post(id))}\n`).join(''));
  return path;
}

function timeIngest(count: number, textOf: (index: number) => string): Promise<number> {
  return inScratch((folder) => timeCommand(join(folder, 'home'), 'ingest', writePosts(folder, count, textOf)));
}

export function benchReference(folder: string): Promise<Row[]> {
  return inScratch(async (home) => {
    const ingest = await timeCommand(home, 'ingest', ...(await referenceFiles(folder)));
    const stack = await joinStack({ home, cache: defaultCache(), services: ['postgres', 'chroma'] });
    const search = await medianOfFive(() => timeCommand(home, 'search', 'fever in Queens')).finally(() =>
      stack.leave(),
    );
    return [
      { measure: 'The reference workload, from an empty home to exit', result: seconds(ingest), target: '60 s' },
      { measure: '`search`, with the servers up', result: seconds(search), target: '1 s' },
    ];
  });
}

export async function benchThroughput(folder: string): Promise<Row[]> {
  const { score } = loadAnalyzer();
  const texts = (await referencePosts(folder)).filter((post) => !score(post).relevant).map(({ text }) => text);
  const irrelevant = await timeIngest(IRRELEVANT_POSTS, (index) => texts[index % texts.length] ?? '');
  const [few, many] = [await timeIngest(COPIES / 2, () => STORY), await timeIngest(COPIES, () => STORY)];
  return [
    {
      measure: `${whole(IRRELEVANT_POSTS)} irrelevant posts, from an empty home to exit`,
      result: `${whole(IRRELEVANT_POSTS / irrelevant)} a second`,
      target: '5,000',
    },
    {
      measure: `One post copied ${whole(COPIES / 2)} times; ${whole(COPIES)} times`,
      result: `${seconds(few)}; ${seconds(many)}`,
      target: 'not quadratic',
    },
  ];
}

export function benchStart(): Promise<Row[]> {
  return inScratch(async (home) => {
    const line = writePosts(home, 1, () => STORY);
    return [
      { measure: '`--help`', result: seconds(await medianOfFive(() => timeCommand(home, '--help'))), target: '0.2 s' },
      {
        measure: '`analyze` on one line',
        result: seconds(await medianOfFive(() => timeCommand(home, 'analyze', line))),
        target: '0.7 s',
      },
    ];
  });
}

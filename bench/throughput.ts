import { join } from 'node:path';
import { loadAnalyzer } from '../src/features/analysis/analyzer.ts';
import { byPart, formatInteger, type Row, referencePosts, seconds } from './benchmark.ts';
import { type Ingested, inTempFolder, measureIngest, writeLines } from './homes.ts';

const IRRELEVANT_POSTS = 200_000;
const COPIES = 10_000;
const STORY = 'Clinics across the city report that flu visits have gone up for the third week in a row';

/** Ingests posts that all have different authors, with out-of-order times within one day. */
function ingestPosts(count: number, textOf: (index: number) => string): Promise<Ingested> {
  const posts = Array.from({ length: count }, (_, id) => ({
    id,
    author: `a${id}`,
    text: textOf(id),
    created_at: 1.77e9 + ((id * 7919) % 86_400),
  }));
  return inTempFolder((folder) => measureIngest(join(folder, 'home'), [writeLines(folder, posts)]));
}

export async function benchIrrelevant(folder: string): Promise<Row[]> {
  const { score } = loadAnalyzer();
  const texts = (await referencePosts(folder)).filter((post) => !score(post).relevant).map(({ text }) => text);
  const run = await ingestPosts(IRRELEVANT_POSTS, (index) => texts[index % texts.length] ?? '');
  return [
    {
      measure: `${formatInteger(IRRELEVANT_POSTS)} irrelevant posts`,
      result: `${formatInteger(run.counts.irrelevant / run.seconds)} a second`,
      target: '5,000',
    },
    {
      measure: 'Their CPU time, for each post',
      result: byPart(run.cpuSeconds, (cost) => `${formatInteger((cost * 1e6) / IRRELEVANT_POSTS)} µs`),
      target: '',
    },
  ];
}

export async function benchCopies(): Promise<Row[]> {
  const [few, many] = [await ingestPosts(COPIES, () => STORY), await ingestPosts(2 * COPIES, () => STORY)];
  return [
    {
      measure: `One post copied ${formatInteger(COPIES)} times; ${formatInteger(2 * COPIES)} times`,
      result: `${seconds(few.seconds)}; ${seconds(many.seconds)}`,
      target: 'not quadratic',
    },
  ];
}

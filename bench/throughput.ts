import { join } from 'node:path';
import { loadAnalyzer } from '../src/features/analysis/analyzer.ts';
import { byPart, type Row, referencePosts, seconds, whole } from './benchmark.ts';
import { type Ingested, inScratch, measureIngest, writeLines } from './homes.ts';

const IRRELEVANT_POSTS = 200_000;
const COPIES = 10_000;
const STORY = 'Clinics across the city report that flu visits have gone up for the third week in a row';

/** Each by another author, within one day and not in the order of time. */
function ingestPosts(count: number, textOf: (index: number) => string): Promise<Ingested> {
  const posts = Array.from({ length: count }, (_, id) => ({
    id,
    author: `a${id}`,
    text: textOf(id),
    created_at: 1.77e9 + ((id * 7919) % 86_400),
  }));
  return inScratch((folder) => measureIngest(join(folder, 'home'), [writeLines(folder, posts)]));
}

export async function benchIrrelevant(folder: string): Promise<Row[]> {
  const { score } = loadAnalyzer();
  const texts = (await referencePosts(folder)).filter((post) => !score(post).relevant).map(({ text }) => text);
  const run = await ingestPosts(IRRELEVANT_POSTS, (index) => texts[index % texts.length] ?? '');
  return [
    {
      measure: `${whole(IRRELEVANT_POSTS)} irrelevant posts`,
      result: `${whole(run.counts.irrelevant / run.seconds)} a second`,
      target: '5,000',
    },
    {
      measure: 'Their CPU time, for each post',
      result: byPart(run.cpuSeconds, (cost) => `${whole((cost * 1e6) / IRRELEVANT_POSTS)} µs`),
      target: '',
    },
  ];
}

export async function benchCopies(): Promise<Row[]> {
  const [few, many] = [await ingestPosts(COPIES, () => STORY), await ingestPosts(2 * COPIES, () => STORY)];
  return [
    {
      measure: `One post copied ${whole(COPIES)} times; ${whole(2 * COPIES)} times`,
      result: `${seconds(few.seconds)}; ${seconds(many.seconds)}`,
      target: 'not quadratic',
    },
  ];
}

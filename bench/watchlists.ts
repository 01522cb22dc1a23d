import { loadOrdinaryWords } from '../src/features/analysis/ordinary-words.ts';
import { parseWatchlist } from '../src/features/watchlists/matching/definition.ts';
import { compileWatchlist } from '../src/features/watchlists/matching/judge.ts';
import { formatInteger, type Row, rateOf, referencePosts } from './benchmark.ts';

const FEW = 10;
const MANY = 10_000;

/** Words and word pairs sampled evenly from the posts themselves, so that a longer list really matches more. */
function termsFrom(texts: string[], count: number): { tag: string; value: string }[] {
  const phrases = [
    ...new Set(texts.flatMap((text) => text.toLowerCase().match(/\b[a-z]{5,30}(?: [a-z]{5,30})?\b/g) ?? [])),
  ];
  if (phrases.length < count)
    throw new Error(`The posts hold only ${phrases.length} phrases, and ${count} are needed.`);
  const step = Math.floor(phrases.length / count);
  return phrases
    .filter((_, index) => index % step === 0)
    .slice(0, count)
    .map((value, index) => ({ tag: `tag-${index % FEW}`, value }));
}

export async function benchWatchlists(folder: string): Promise<Row[]> {
  const posts = await referencePosts(folder);
  const texts = posts.map(({ text }) => text);
  return [false, true].map((fuzzy) => {
    const rateWith = (count: number): number => {
      const list = parseWatchlist(JSON.stringify({ name: 'bench', fuzzy, terms: termsFrom(texts, count) }), 'bench');
      return rateOf(posts, compileWatchlist(list, loadOrdinaryWords()));
    };
    const few = rateWith(FEW);
    const many = rateWith(MANY);
    return {
      measure: `A ${fuzzy ? 'fuzzy' : 'plain'} watchlist of ${formatInteger(MANY)} terms against ${FEW}, on one core`,
      result: `${(many / few).toFixed(2)} times as fast: ${formatInteger(many)} posts a second against ${formatInteger(few)}`,
      target: '0.5',
    };
  });
}

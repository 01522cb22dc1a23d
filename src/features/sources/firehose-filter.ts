import { TermMatcher } from '../../domain/analysis/terms/matcher.ts';
import { tokenize } from '../../domain/analysis/terms/tokens.ts';
import { divisionOf } from '../../domain/city/divisions.ts';
import { parseMessage } from '../../domain/records/parse.ts';
import type { Queryable } from '../../platform/postgres/database.ts';
import type { Analyzer } from '../analysis/index.ts';
import { loadOrdinaryWords } from '../analysis/index.ts';
import { compileWatchlist, currentWatchlists, needsResolving, watches } from '../watchlists/index.ts';
import { declaredSources } from './declared/declarations.ts';

/**
 * Returns a filter that accepts messages for this topic that are about health in the city or could match a watchlist.
 */
export async function firehoseFilterFor(
  db: Queryable,
  analyzer: Analyzer,
  topic: string,
): Promise<(message: object) => boolean> {
  const watchers = (await currentWatchlists(db))
    .filter((stored) => watches(stored, { topic }))
    .map(({ list }) => ({ list, judge: compileWatchlist(list, loadOrdinaryWords()) }));
  const words = new TermMatcher(declaredSources().blueskyWords.map((word) => [word.replace(/^#/, ''), true] as const));
  const isTied = (text: string): boolean => words.find(tokenize(text)).length > 0;
  return (message) => {
    const parsed = parseMessage(Buffer.from(JSON.stringify(message)), topic);
    if (parsed.outcome !== 'record') return false;
    const { record } = parsed;
    const inCity =
      analyzer.namesCity(record.text) || divisionOf(analyzer.locate(record)) !== null || isTied(record.text);
    if (inCity && analyzer.score(record).relevant) return true;
    return watchers.some(({ list, judge }) => {
      const verdict = judge(record);
      return verdict.matched || needsResolving(list, verdict);
    });
  };
}

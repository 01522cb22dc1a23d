import '../scripts/default-city.ts';
import { analyze } from '../src/features/analysis/analyze.ts';
import { loadAnalyzer } from '../src/features/analysis/analyzer.ts';
import { formatInteger, type Row, rateOf, referencePosts } from './benchmark.ts';

export async function benchAnalysis(folder: string): Promise<Row[]> {
  const analyzer = loadAnalyzer();
  const rate = rateOf(await referencePosts(folder), (post) => analyze(analyzer, post));
  return [
    { measure: 'The whole analysis, on one core', result: `${formatInteger(rate)} posts a second`, target: '4,000' },
  ];
}

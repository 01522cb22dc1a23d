import { analyze } from '../../src/features/analysis/analyze.ts';
import { type Analyzer, loadAnalyzer } from '../../src/features/analysis/analyzer.ts';
import { post } from '../../test/support/records.ts';
import { labelledRows, type Measure, type Split } from './split.ts';

interface Row {
  text: string;
  borough?: string;
}

function tally(rows: Row[], analyzer: Analyzer): { placed: number; right: number } {
  const boroughs = rows.map(({ text }) => analyze(analyzer, post(text)).borough);
  return {
    placed: boroughs.filter((borough) => borough !== null).length,
    right: rows.filter((row, index) => row.borough === boroughs[index]).length,
  };
}

/** Every row is located by its text alone. */
export function measurePlaces(folder: string, split: Split): Measure[] {
  const analyzer = loadAnalyzer();
  const read = (file: string): Row[] => labelledRows<Row>(folder, file, split);

  // A post about several boroughs has no single correct answer.
  const posts = read('nyc_posts.csv').filter((row) => row.borough !== 'several');
  const labelled = posts.filter((row) => row.borough).length;
  const { placed, right } = tally(posts, analyzer);

  const listings = read('listing_titles.csv');
  const titles = tally(listings, analyzer);

  const misplaced = (name: string, file: string): Measure => {
    const rows = read(file);
    return { name, rows: rows.length, figures: { placed: tally(rows, analyzer).placed / rows.length } };
  };

  return [
    {
      name: 'Borough of New York posts',
      rows: posts.length,
      figures: { f1: (2 * right) / (placed + labelled), precision: right / placed, recall: right / labelled },
    },
    {
      name: 'Borough of listing titles',
      rows: listings.length,
      figures: { coverage: titles.placed / listings.length, accuracy: titles.right / titles.placed },
    },
    misplaced('Tweets about elsewhere', 'places_elsewhere.csv'),
    misplaced('Outbreak news', 'outbreak_news.jsonl'),
  ];
}

// How often search returns the true ten nearest records, with 100,000 real texts indexed.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { loadLexicon } from '../src/features/analysis/analyzer.ts';
import { Random } from '../src/features/demo/random.ts';
import { collectionOf, loadModel } from '../src/features/indexing/collection.ts';
import { recordVectors } from '../src/features/indexing/embedding-queries.ts';
import { indexedIds } from '../src/features/records/browse.ts';
import { parseQuery, search } from '../src/features/search/search.ts';
import { type Context, withContext } from '../src/platform/context.ts';
import { loadSettings } from '../src/settings.ts';
import { formatInteger, percentile95, type Row } from './benchmark.ts';
import { inTempFolder, timeCommand, writeLines } from './homes.ts';

const RECORDS = 100_000;
const TEXT_QUERIES = 200;
const FILES = ['posts.csv', 'health_mentions.csv', 'sentiment_reddit.csv', 'sentiment_tweets.csv'];
/** Search rounds its scores to four places. */
const ROUNDING = 1e-4;

function textsIn(folder: string): string[] {
  const rows = FILES.flatMap((file) =>
    parse<{ text: string }>(readFileSync(join(folder, 'labelled', file)), { columns: true }),
  );
  return [...new Set(rows.map(({ text }) => text.slice(0, 200)))];
}

/** Few real texts are about illness, so each gets a sentence that makes it relevant. Diseases follow Zipf's law. */
function recordsFrom(texts: string[], diseases: string[]): object[] {
  const random = new Random(1, 'recall');
  return texts.map((text, id) => {
    const disease = diseases[Math.floor((diseases.length + 1) ** (random.next() ** 3)) - 1];
    // Spread over the years, so that few are taken for duplicates.
    return { id, text: `I have ${disease}. ${text}`, created_at: new Date(Date.UTC(2016, 0, 1) + id * 3_000_000) };
  });
}

async function measureRecall(context: Context, queries: Record<string, string[]>): Promise<Row[]> {
  const { db, settings } = context;
  const { model: name } = await collectionOf(context);
  const model = await loadModel(context, name);
  const vectors = [...(await recordVectors(db, name, await indexedIds(db, {}))).values()];
  const rows: Row[] = [];
  for (const [kind, texts] of Object.entries(queries)) {
    let found = 0;
    const times: number[] = [];
    for (const text of texts) {
      const vector = await model.embed({ words: text, labels: '' });
      const scores = Float64Array.from(vectors, (other) => {
        let score = 0;
        for (let index = 0; index < vector.length; index++)
          score += (vector[index] as number) * (other[index] as number);
        return score;
      });
      const tenth = scores.sort().at(-10) ?? 0;
      const query = parseQuery(settings, text);
      const started = performance.now();
      const results = await search(context, query);
      times.push(performance.now() - started);
      found += results.filter(({ score }) => score >= tenth - ROUNDING).length;
    }
    rows.push({
      measure: `Recall at 10 against an exact scan of ${formatInteger(vectors.length)} vectors: ${texts.length} ${kind}`,
      result: `${(found / (10 * texts.length)).toFixed(3)}; 95% within ${formatInteger(percentile95(times))} ms`,
      target: '0.99',
    });
  }
  return rows;
}

function recallWorkload(folder: string): { records: object[]; queries: Record<string, string[]> } {
  const { diseases } = loadLexicon();
  const texts = textsIn(folder);
  // Some more than are needed, since not all end up indexed. The queries are texts that are not among them.
  const indexed = texts.slice(0, RECORDS * 1.02);
  return {
    records: recordsFrom(indexed, diseases),
    queries: {
      'names of diseases, alone and in a phrase': diseases.flatMap((name) => [name, `child with ${name} at school`]),
      'other posts': texts.slice(indexed.length, indexed.length + TEXT_QUERIES),
    },
  };
}

export function benchRecall(folder: string): Promise<Row[]> {
  return inTempFolder(async (home) => {
    const { records, queries } = recallWorkload(folder);
    await timeCommand(home, 'ingest', writeLines(home, records));
    const settings = await loadSettings({ home });
    return withContext(settings, ['postgres', 'chroma'], console.error, (context) => measureRecall(context, queries));
  });
}

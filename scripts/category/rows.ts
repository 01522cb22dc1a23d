// The rows that the category and event models learn from. The label files here hold no text: they name each row of the
// data folder by a hash of its id or URL.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { ILLNESS_THEMES, THEMES } from '../../src/domain/analysis/category/themes.ts';
import type { Lexicon } from '../../src/domain/analysis/lexicon.ts';
import { tokenize } from '../../src/domain/analysis/terms/tokens.ts';
import { categoryExamples } from '../../src/features/analysis/category-examples.ts';
import { allRows, jsonLines } from '../accuracy/split.ts';

export interface Row {
  set: 'posts' | 'tweets' | 'headlines' | 'who' | 'more posts' | 'more headlines' | 'quiet' | 'written';
  text: string;
  label: string;
  /** How many posts of the whole stream the row stands for. */
  weight?: number;
  city?: string;
  /** For an event. `*` means several countries. */
  country?: string | null;
  region?: string | null;
  cases?: number | null;
  deaths?: number | null;
}

type Cells = Record<string, string>;

const POST_FILES = { NYC: 'inputs/reddit/r_nyc_2020_posts.csv', Chicago: 'cities/chicago/posts.csv' };
/** The labelled posts were cut to this length. */
const POST_CHARACTERS = 1100;

const keyOf = (id: string): string => createHash('sha256').update(id).digest('hex').slice(0, 10);
const readTable = (path: string | URL): Cells[] => parse(readFileSync(path), { columns: true });
const labelsIn = (file: string): Map<string | undefined, Cells> =>
  new Map(readTable(new URL(file, import.meta.url)).map((row) => [row.key, row]));

function eventFields({ country, region, cases, deaths }: Cells): Partial<Row> {
  return {
    country: country || null,
    region: region || null,
    cases: cases ? Number(cases) : null,
    deaths: deaths ? Number(deaths) : null,
  };
}

/** The rows that came with labels. Only these are used to measure accuracy. */
export function referenceRows(folder: string): Row[] {
  const posts = allRows<Cells>(folder, 'posts.csv').map(
    ({ id = '', text = '', category = '', stratum, weight }): Row => ({
      set: stratum === 'tweets' ? 'tweets' : 'posts',
      text,
      label: category,
      weight: Number(weight),
      city: id.split(':')[0],
    }),
  );
  const headlines = allRows<Cells>(folder, 'headlines.csv').map(
    (row): Row => ({ set: 'headlines', text: row.text ?? '', label: row.category ?? '', ...eventFields(row) }),
  );
  const reports = allRows<Row & { title: string }>(folder, 'who_reports.jsonl.gz').map(
    ({ title, text, country, cases, deaths }): Row => ({
      set: 'who',
      text: `${title}\n${text}`,
      label: 'event',
      country,
      cases,
      deaths,
    }),
  );
  return [...posts, ...headlines, ...reports];
}

function morePosts(folder: string, lexicon: Lexicon): Row[] {
  const labels = labelsIn('post-labels.csv');
  const reference = new Set(
    ['posts.csv', 'nyc_posts.csv'].flatMap((file) =>
      allRows<Cells>(folder, file).map(({ id = '' }) => id.split(':').at(-1)),
    ),
  );
  const posts = Object.entries(POST_FILES)
    .flatMap(([city, file]) => readTable(join(folder, file)).map((row): Cells => ({ ...row, city })))
    .filter(({ id }) => !reference.has(id))
    .map(({ id = '', title, selftext = '', city }) => {
      const body = /^(\[removed\]|\[deleted\]|nan)$/i.test(selftext) ? '' : selftext;
      return { key: keyOf(id), city, text: `${title}\n${body}`.trim().slice(0, POST_CHARACTERS) };
    });
  const labelled = posts.flatMap(({ key, ...post }): Row[] => {
    const label = labels.get(key)?.label;
    return label ? [{ set: 'more posts', ...post, label }] : [];
  });
  // The posts that were labelled are the likeliest to be relevant. Those of the rest that have no word for illness are
  // taken to be irrelevant, so that the model learns how common such posts are.
  const quiet = posts.filter(({ key, text }) => {
    const tokens = tokenize(text);
    const isThemed = tokens.some(({ folded }) => ILLNESS_THEMES.has(THEMES.get(folded) ?? ''));
    return !labels.has(key) && !isThemed && lexicon.find(tokens).matches.length === 0;
  });
  return [...labelled, ...quiet.map(({ text, city }): Row => ({ set: 'quiet', text, city, label: 'none' }))];
}

function moreHeadlines(folder: string): Row[] {
  const labels = labelsIn('headline-labels.csv');
  return jsonLines<Cells>(join(folder, 'inputs/news/world_headlines.jsonl.gz')).flatMap(
    ({ url = '', title, description }): Row[] => {
      const row = labels.get(keyOf(url));
      labels.delete(keyOf(url));
      return row
        ? [
            {
              set: 'more headlines',
              text: `${title ?? ''}\n${description ?? ''}`.trim(),
              label: row.label ?? '',
              ...eventFields(row),
            },
          ]
        : [];
    },
  );
}

/** The rows that were model-labelled or model-written for training. None of them is among the reference rows. */
export function addedRows(folder: string, lexicon: Lexicon): Row[] {
  const written = categoryExamples().map((row): Row => ({ set: 'written', ...row }));
  return [...morePosts(folder, lexicon), ...moreHeadlines(folder), ...written];
}

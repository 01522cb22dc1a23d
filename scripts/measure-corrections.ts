// Measures what 300 corrections teach the category model, on posts that it was not trained on.
import './default-city.ts';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import type { Classifier } from '../src/domain/analysis/classifier/classifier.ts';
import { seededRandom, shuffled } from '../src/domain/analysis/classifier/sample.ts';
import { adaptCategoryModel } from '../src/features/analysis/adaptation.ts';
import { loadLexicon } from '../src/features/analysis/analyzer.ts';
import { loadClassifier } from '../src/features/analysis/models.ts';
import { answerFor, type Labelled } from '../src/features/analysis/training.ts';
import { UNCORRECTED_TEXTS } from '../src/features/corrections/queries.ts';
import { allRows, labelledRows, splitOf } from './accuracy/split.ts';

const CORRECTIONS = 300;
const SEEDS = [1, 2, 3];
/** How much of the simulated home is of the badly handled kind. The rest is a city's ordinary posts. */
const SHARE_OF_HOME = 0.1;
const ACUTE = /\b(cough|fever)/i;
const INFECTIOUS = /covid|corona|virus|infect|\bflu\b|vaccin|pandemic/i;
const ACUTE_CATEGORIES: Record<string, string> = { personal: 'report', discussion: 'topic', figurative: 'none' };

/** Each kind of text gives the category that follows from a health mention's label, or nothing for other texts. */
const KINDS: Record<string, (row: Labelled) => string | undefined> = {
  'Posts with "cough" or "fever"': ({ text, label }) => (ACUTE.test(text) ? ACUTE_CATEGORIES[label] : undefined),
  'Figures of speech and non-infectious conditions': ({ text, label }) =>
    label === 'figurative' || !(ACUTE.test(text) || INFECTIOUS.test(text)) ? 'none' : undefined,
};

const [folder, mode = 'held-out'] = process.argv.slice(2);
if (!folder || (mode !== 'held-out' && mode !== 'tuning')) {
  console.error('Usage: npx tsx scripts/measure-corrections.ts DATA_FOLDER [tuning]');
  process.exit(2);
}

const lexicon = loadLexicon();
const shipped = loadClassifier('category');
const answer = (text: string, model: Classifier): string => answerFor('category', text, lexicon, model);
const wrongIn = (rows: Labelled[], model: Classifier): Labelled[] =>
  rows.filter(({ text, label }) => answer(text, model) !== label);

// To choose settings, a part of the tuning rows stands in for the held-out ones.
const tuning = labelledRows<Labelled>(folder, 'health_mentions.csv', 'tuning');
const isStandIn = ({ text }: Labelled): boolean => mode === 'tuning' && splitOf(`again ${text}`) === 'held-out';
const measured =
  mode === 'tuning' ? tuning.filter(isStandIn) : labelledRows<Labelled>(folder, 'health_mentions.csv', 'held-out');
const cityPosts = parse<{ title: string; selftext: string }>(readFileSync(join(folder, 'cities/chicago/posts.csv')), {
  columns: true,
}).map(({ title, selftext }) => `${title}\n${selftext}`);
// These show the side effects. Their labels don't tell events from topics.
const otherPosts = allRows<{ text: string; kind: string }>(folder, 'nyc_posts.csv');
const otherErrors = (model: Classifier): number =>
  otherPosts.filter(({ text, kind }) => answer(text, model).replace('event', 'topic') !== kind).length;

for (const [kind, categoryOf] of Object.entries(KINDS)) {
  const ofKind = (rows: Labelled[]): Labelled[] =>
    [...new Map(rows.map((row) => [row.text, categoryOf(row)]))].flatMap(([text, label]) =>
      label ? { text, label } : [],
    );
  const [pool, test] = [ofKind(tuning.filter((row) => !isStandIn(row))), ofKind(measured)];
  const [mistakes, before] = [wrongIn(pool, shipped), wrongIn(test, shipped).length];
  console.log(`${kind}: the shipped model is wrong on ${before} of ${test.length} other rows.`);
  for (const seed of SEEDS) {
    const random = seededRandom(seed);
    const corrections = shuffled(mistakes, random).slice(0, CORRECTIONS);
    const unseen = shuffled(pool, random).filter((row) => !corrections.includes(row));
    const sameKind = unseen.slice(0, SHARE_OF_HOME * UNCORRECTED_TEXTS).map(({ text }) => text);
    const uncorrected = [...sameKind, ...shuffled(cityPosts, random)].slice(0, UNCORRECTED_TEXTS);
    const { model, refusal, check } = adaptCategoryModel({ corrections, uncorrected }, shipped, lexicon, seed);
    const active = refusal ? shipped : model;
    const after = wrongIn(test, active).length;
    console.log(
      `  Seed ${seed}, ${corrections.length} corrections. ${refusal ?? 'Adopted.'} ` +
        `Errors: ${after}, ${Math.round(100 * (1 - after / before))}% fewer. ` +
        `Check set accuracy: ${check.before.accuracy.toFixed(3)} to ${check.after.accuracy.toFixed(3)}. ` +
        `Errors on ${otherPosts.length} ordinary posts: ${otherErrors(shipped)} to ${otherErrors(active)}.`,
    );
  }
}

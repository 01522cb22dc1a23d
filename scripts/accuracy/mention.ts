import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import type { Evaluation } from '../../src/domain/analysis/classifier/evaluation.ts';
import { loadLexicon } from '../../src/features/analysis/analyzer.ts';
import { loadClassifier } from '../../src/features/analysis/models.ts';
import { evaluateModel, type Labelled, trainModel } from '../../src/features/analysis/training.ts';
import { mentionRows, SEED, writtenExamples } from '../mention-rows.ts';
import { labelledRows, type Measure, type Split, splitOf } from './split.ts';

function personalFigures({ classes: { personal } }: Evaluation): Record<string, number> {
  return { precision: personal?.precision ?? 0, recall: personal?.recall ?? 0, f1: personal?.f1 ?? 0 };
}

export function measureMention(folder: string, split: Split): Measure[] {
  const lexicon = loadLexicon();
  const evaluateRows = (rows: Labelled[], model = loadClassifier('mention')): Evaluation =>
    evaluateModel('mention', rows, lexicon, model);

  /**
   * The bundled model was trained on the tuning rows, so a fifth of them is evaluated with a model trained on the rest.
   */
  function healthMentions(): Evaluation {
    const rows = labelledRows<Labelled>(folder, 'health_mentions.csv', split);
    if (split === 'held-out') return evaluateRows(rows);
    const texts = new Set([...new Set(rows.map(({ text }) => text))].filter((_, index) => index % 5 === 0));
    const others = mentionRows(folder).filter(({ text }) => !texts.has(text));
    return evaluateRows(
      rows.filter(({ text }) => texts.has(text)),
      trainModel('mention', others, lexicon, SEED),
    );
  }

  const health = healthMentions();
  const trained = new Set(writtenExamples().map(({ text }) => text));
  const posts: Labelled[] = parse(readFileSync(new URL('mention-posts.csv', import.meta.url)), { columns: true });
  const acute = evaluateRows(posts.filter(({ text }) => !trained.has(text) && splitOf(text) === split));
  const city = evaluateRows(
    labelledRows<{ text: string; kind: string }>(folder, 'nyc_posts.csv', split)
      .filter(({ kind }) => kind !== 'none')
      .map(({ text, kind }) => ({ text, label: kind === 'report' ? 'personal' : 'discussion' })),
  );
  return [
    {
      name: 'Mention, in health mentions',
      rows: health.rows,
      figures: { macro_f1: health.macro_f1, accuracy: health.accuracy },
    },
    { name: 'Personal, in model-written posts on acute illness', rows: acute.rows, figures: personalFigures(acute) },
    { name: 'Personal, in relevant New York posts', rows: city.rows, figures: personalFigures(city) },
  ];
}

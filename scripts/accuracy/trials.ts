import type { Analysis } from '../../src/domain/results.ts';
import { analyze } from '../../src/features/analysis/analyze.ts';
import { type Analyzer, loadAnalyzer, loadLexicon } from '../../src/features/analysis/analyzer.ts';
import { inputsOf } from '../../src/features/analysis/training.ts';
import { post } from '../../test/support/records.ts';
import { addedRows, type Row, referenceRows } from '../category/rows.ts';
import { trainCategory, trainCounts } from '../category/train.ts';
import { type Split, splitOf } from './split.ts';

export interface Trial {
  row: Row;
  result: Analysis;
}

const FOLDS = 4;
const lexicon = loadLexicon();

/** WHO's reports are split by their text without the title. */
const splitOfRow = ({ set, text }: Row): Split => splitOf(set === 'who' ? text.slice(text.indexOf('\n') + 1) : text);

export function rowsBySplit(folder: string): Record<Split, Row[]> {
  const reference = referenceRows(folder);
  return {
    tuning: [...reference.filter((row) => splitOfRow(row) === 'tuning'), ...addedRows(folder, lexicon)],
    'held-out': reference.filter((row) => splitOfRow(row) === 'held-out'),
  };
}

/** The bundled models were trained on every row, so a measure needs others. */
export function analyzerTrainedOn(rows: readonly Row[]): Analyzer {
  return loadAnalyzer({}, { ...trainCategory(rows, lexicon), ...trainCounts(rows, lexicon) });
}

export function trialsOf(rows: readonly Row[], analyzer: Analyzer): Trial[] {
  return rows.map((row) => {
    const kind = /headlines|who/.test(row.set) ? 'article' : 'post';
    return { row, result: analyze(analyzer, post(inputsOf(lexicon, row.text)[0], { kind })) };
  });
}

/** Judges each row with models that saw neither it nor, for a post, any post of its city. */
export function crossValidated(rows: readonly Row[]): Trial[] {
  const cities = [...new Set(rows.map(({ city }) => city))].sort();
  const foldOf = (row: Row, index: number): number =>
    (row.city && row.set !== 'tweets' ? cities.indexOf(row.city) : index) % FOLDS;
  return Array.from({ length: FOLDS }, (_, fold) =>
    trialsOf(
      rows.filter((row, index) => foldOf(row, index) === fold),
      analyzerTrainedOn(rows.filter((row, index) => foldOf(row, index) !== fold)),
    ),
  ).flat();
}

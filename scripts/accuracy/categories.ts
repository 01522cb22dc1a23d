import { tokenize } from '../../src/domain/analysis/terms/tokens.ts';
import type { Analysis } from '../../src/domain/results.ts';
import { loadAnalyzer, loadLexicon } from '../../src/features/analysis/analyzer.ts';
import type { Row } from '../category/rows.ts';
import { labelledRows, type Measure, type Split } from './split.ts';
import { analyzerTrainedOn, crossValidated, rowsBySplit, type Trial, trialsOf } from './trials.ts';

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const weightOf = (trials: Trial[]): number => sum(trials.map(({ row }) => row.weight ?? 1));

/** An answer of null or false is no answer. A wrong one counts against both precision and recall. */
function scored(
  name: string,
  trials: Trial[],
  truth: (row: Row) => unknown,
  answer: (result: Analysis) => unknown,
): Measure {
  const isGiven = (value: unknown): boolean => value !== null && value !== undefined && value !== false;
  const labelled = trials.filter(({ row }) => isGiven(truth(row)));
  const answered = weightOf(trials.filter(({ result }) => isGiven(answer(result))));
  const right = weightOf(labelled.filter(({ row, result }) => truth(row) === answer(result)));
  const figures = {
    f1: (2 * right) / (answered + weightOf(labelled)),
    precision: right / answered,
    recall: right / weightOf(labelled),
  };
  return { name: `${name} (${labelled.length} labelled so)`, rows: trials.length, figures };
}

const relevant = (name: string, trials: Trial[]): Measure =>
  scored(
    name,
    trials,
    (row) => row.label !== 'none',
    (result) => result.relevant,
  );
const ofCategory = (name: string, trials: Trial[], category: string): Measure =>
  scored(
    name,
    trials,
    (row) => row.label === category,
    (result) => result.category === category,
  );

function share(name: string, trials: Trial[], holds: (trial: Trial) => boolean): Measure {
  return { name, rows: trials.length, figures: { share: trials.filter(holds).length / trials.length } };
}

/** The mean gap between `confidence` and the share of posts that are relevant, over ten bands of confidence. */
function calibration(trials: Trial[]): Measure {
  const gaps = Array.from({ length: 10 }, (_, band) =>
    sum(
      trials
        .filter(({ result }) => Math.min(Math.floor(result.confidence * 10), 9) === band)
        .map(({ row, result }) => (row.weight ?? 1) * (result.confidence - Number(row.label !== 'none'))),
    ),
  );
  return {
    name: 'Calibration of confidence',
    rows: trials.length,
    figures: { error: sum(gaps.map(Math.abs)) / weightOf(trials) },
  };
}

function headlineMeasures(name: string, trials: Trial[]): Measure[] {
  const field = (key: 'country' | 'region' | 'cases' | 'deaths'): Measure =>
    scored(
      `${name}: ${key}`,
      trials,
      (row) => (row[key] === '*' ? null : row[key]),
      (result) => result.event?.[key],
    );
  return [
    ofCategory(`${name}: event`, trials, 'event'),
    field('country'),
    field('region'),
    field('cases'),
    field('deaths'),
  ];
}

function whoMeasures(trials: Trial[]): Measure[] {
  const states = (text: string, total: number): boolean =>
    new RegExp(`\\b${total}\\b`).test(text.replace(/(?<=\d)[,\s](?=\d{3}\b)/g, ''));
  const total = (key: 'cases' | 'deaths'): Measure =>
    share(
      `WHO reports: right total of ${key}, where the text has it in digits`,
      trials.filter(({ row }) => row[key] && states(row.text, row[key])),
      ({ row, result }) => row[key] === result.event?.[key],
    );
  return [
    share(
      'WHO reports: right country',
      trials.filter(({ row }) => row.country),
      ({ row, result }) => row.country === result.event?.country,
    ),
    total('cases'),
    total('deaths'),
  ];
}

/** Trains without any row that names one of these diseases, and measures on the rows that do. */
function unseenDiseases(training: Row[], tested: Row[], diseases: string[]): Measure[] {
  const lexicon = loadLexicon();
  const names = ({ text }: Row): boolean =>
    lexicon.find(tokenize(text)).matches.some(({ name }) => diseases.includes(name));
  const rows = tested.filter((row) => names(row) && row.set !== 'who').map((row) => ({ ...row, weight: 1 }));
  const trials = trialsOf(rows, analyzerTrainedOn(training.filter((row) => !names(row))));
  const name = `Texts on ${diseases.join(' or ')}, left out of training`;
  return [
    relevant(`${name}: relevant`, trials),
    ofCategory(`${name}: report`, trials, 'report'),
    ofCategory(`${name}: event`, trials, 'event'),
  ];
}

export function measureCategories(folder: string, split: Split): Measure[] {
  const rows = rowsBySplit(folder);
  const analyzer = analyzerTrainedOn(rows.tuning);
  const trials = split === 'tuning' ? crossValidated(rows.tuning) : trialsOf(rows['held-out'], analyzer);
  const of = (set: Row['set']): Trial[] => trials.filter(({ row }) => row.set === set);
  const posts = of('posts');
  const byRule = trialsOf(
    posts.map(({ row }) => row),
    loadAnalyzer({ relevance: 'rules' }),
  );
  const recent = labelledRows<{ text: string; kind: string }>(folder, 'nyc_posts.csv', split).map(
    ({ text, kind }): Row => ({ set: 'posts', text, label: kind }),
  );
  const abroad = trials.filter(({ row }) => /headlines|who/.test(row.set) && row.country && row.region !== 'NY');
  return [
    relevant('Relevant posts', posts),
    relevant('Relevant posts, by the keyword rule', byRule),
    calibration(posts),
    ofCategory('Reports', posts, 'report'),
    relevant('Relevant New York posts', trialsOf(recent, analyzer)),
    ...headlineMeasures('Headlines', of('headlines')),
    ...(split === 'tuning' ? headlineMeasures('More headlines', of('more headlines')) : []),
    ...whoMeasures(of('who')),
    share('Articles about elsewhere that get a borough', abroad, ({ result }) => result.borough !== null),
    share('Articles about elsewhere that are called local', abroad, ({ result }) => result.scope === 'local'),
    ...(split === 'tuning'
      ? []
      : [['Influenza'], ['Measles'], ['COVID-19']].flatMap((diseases) =>
          unseenDiseases(rows.tuning, rows['held-out'], diseases),
        )),
  ];
}

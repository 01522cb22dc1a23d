import type { Observation, SourceRecord } from '../records/record.ts';
import type { Lexicon } from './lexicon.ts';
import type { Match } from './match.ts';
import { type Token, tokenize } from './terms/tokens.ts';

export interface Score {
  relevant: boolean;
  reason: 'keyword_analysis' | 'insufficient_text' | 'structured_health_data';
  confidence: number;
  severity: 'severe' | 'moderate' | 'mild' | 'unknown';
  diseases: string[];
  symptoms: string[];
  hazards: string[];
  syndromes: string[];
  /** Matches of every sense, in text order. */
  matches: Match[];
}

const MIN_TEXT_LENGTH = 5;
const MAX_MATCHES = 200;
const WORST_FIRST = ['severe', 'moderate', 'mild'] as const;

function confidenceOf({
  relevant,
  diseases,
  symptoms,
  severity,
}: Pick<Score, 'relevant' | 'diseases' | 'symptoms' | 'severity'>): number {
  // Summed in hundredths, because 0.6 + 0.1 + 0.1 isn't 0.8 in floating point.
  let points = relevant ? 60 : 20;
  points += 10 * Math.min(diseases.length, 2);
  if (symptoms.length >= 2) points += 5 * Math.min(symptoms.length, 3);
  if (severity !== 'unknown') points += 5;
  return Math.min(points, 90) / 100;
}

function scoreObservation({ metric, submetric, table }: Observation, lexicon: Lexicon): Score {
  const inMetric = table ? [table.subject] : lexicon.find(tokenize(metric)).diseases;
  return {
    relevant: true,
    reason: 'structured_health_data',
    confidence: 0.95,
    severity: 'unknown',
    diseases: inMetric.length > 0 ? inMetric : lexicon.find(tokenize(submetric ?? '')).diseases,
    symptoms: [],
    hazards: [],
    syndromes: [],
    matches: [],
  };
}

export function reasonFor(text: string, relevant: boolean): Score['reason'] {
  return !relevant && text.trim().length < MIN_TEXT_LENGTH ? 'insufficient_text' : 'keyword_analysis';
}

/** Finds a record's terms, and judges it by the keyword rule. `tokens` is the tokenized text of the record. */
export function score(
  record: Pick<SourceRecord, 'text' | 'complaintType' | 'observation'>,
  tokens: readonly Token[],
  lexicon: Lexicon,
): Score {
  if (record.observation) return scoreObservation(record.observation, lexicon);

  const found = lexicon.find(tokens);
  const { diseases, symptoms } = found;
  const hazards = record.complaintType
    ? [...new Set([...lexicon.complaintHazards(record.complaintType), ...found.hazards])]
    : found.hazards;
  const severity = WORST_FIRST.find((level) => found.severity.includes(level)) ?? 'unknown';
  const relevant = diseases.length > 0 || symptoms.length >= 2 || hazards.length > 0;
  const confidence = confidenceOf({ relevant, severity, diseases, symptoms });
  return {
    relevant,
    reason: reasonFor(record.text, relevant),
    confidence,
    severity,
    diseases,
    symptoms,
    hazards,
    syndromes: lexicon.syndromesOf(symptoms),
    matches: found.matches.slice(0, MAX_MATCHES),
  };
}

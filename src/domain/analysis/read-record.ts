import type { Location } from '../city/locate.ts';
import type { SourceRecord } from '../records/record.ts';
import { scopeOf } from '../world/scope.ts';
import { type CategoryModels, judge, parseText } from './category/index.ts';
import { dismissedDiseases } from './category/reported.ts';
import type { Classifier } from './classifier/classifier.ts';
import { type EventReaders, eventOf } from './events/index.ts';
import type { Findings } from './findings.ts';
import { mentionOf } from './mention/index.ts';
import { reasonFor, score } from './relevance.ts';
import type { Valences } from './sentiment/features.ts';
import { sentimentOf } from './sentiment/index.ts';
import { tokenize } from './terms/tokens.ts';

export interface Readers extends CategoryModels, EventReaders {
  mention: Classifier;
  sentiment: Classifier;
  valences: Valences;
  /** Whether the category model or the keyword rule decides which texts are relevant. */
  relevance: 'model' | 'rules';
  version: string;
}

/** Everything that a record says, given where it is. */
export function readRecord(record: SourceRecord, { place, whereabouts }: Location, readers: Readers): Findings {
  const { text, kind, observation } = record;
  // The text of an imported value is only its label, so there is nothing in it to analyse.
  const tokens = observation?.table ? [] : tokenize(text);
  const found = score(record, tokens, readers.lexicon);
  const mention = mentionOf(text, tokens, found.matches, readers.mention);
  const tone = observation?.table
    ? ({ sentiment: 'neutral', sentiment_probability: 1 } as const)
    : sentimentOf(text, readers.valences, readers.sentiment);
  const findings: Findings = Object.assign(found, {
    // A news story may quote sick people, but it is not a first-hand report.
    mention: (kind === 'article' || kind === 'observation') && mention === 'personal' ? 'discussion' : mention,
    sentiment: tone.sentiment,
    sentiment_probability: tone.sentiment_probability,
    lexicon_version: readers.version,
    category: null,
    reported_diseases: [],
    // The city's own services send complaints and official counts, but an imported table may be about any place.
    scope: observation?.table && place.borough === null ? 'unknown' : 'local',
    event: null,
  } satisfies Partial<Findings>);
  if (kind === 'complaint' || kind === 'observation') return findings;

  const byRule = readers.relevance === 'rules' ? found.relevant : undefined;
  const parsed = parseText(text, tokens, found.matches, readers.grave);
  const { category, confidence, reported, sentences } = judge(parsed, readers, {
    isArticle: kind === 'article',
    relevant: byRule,
  });
  findings.category = category;
  findings.reported_diseases = reported;
  findings.scope = scopeOf(kind, category, whereabouts, sentences);
  if (category === 'event') findings.event = eventOf(text, tokens, found.matches, whereabouts, readers);
  if (byRule === undefined) {
    const dismissed = category === 'report' ? dismissedDiseases(parsed.claims, readers.grave) : [];
    findings.diseases = found.diseases.filter((disease) => !dismissed.includes(disease));
    findings.relevant = category !== 'none';
    findings.confidence = Math.floor(confidence * 1000) / 1000;
    findings.reason = reasonFor(text, findings.relevant);
  }
  return findings;
}

import { divisionOf } from '../city/divisions.ts';
import type { Location } from '../city/locate.ts';
import type { SourceRecord } from '../records/record.ts';
import type { Steps } from '../steps.ts';
import { scopeOf } from '../world/scope.ts';
import { applyChanges } from './apply-changes.ts';
import { type CategoryModels, judge, parseText } from './category/index.ts';
import { overrule } from './category/overrule.ts';
import { dismissedDiseases } from './category/reported.ts';
import type { Classifier } from './classifier/classifier.ts';
import type { Changes } from './correction.ts';
import { type EventReaders, eventOf } from './events/index.ts';
import type { Findings } from './findings.ts';
import { mentionOf } from './mention/index.ts';
import { reasonFor, score } from './relevance.ts';
import type { Valences } from './sentiment/features.ts';
import { sentimentOf } from './sentiment/index.ts';
import type { Token } from './terms/tokens.ts';

export interface Readers extends CategoryModels, EventReaders {
  mention: Classifier;
  sentiment: Classifier;
  valences: Valences;
  /** Whether the category model or the keyword rule decides which texts are relevant. */
  relevance: 'model' | 'rules';
  version: string;
}

/** Everything that a record says, given where it is and what an analyst has corrected. */
export function* readRecord(
  record: SourceRecord,
  tokens: readonly Token[],
  { place, whereabouts }: Location,
  readers: Readers,
  changes?: Changes,
): Steps<Findings> {
  const { text, kind, observation } = record;
  const found = score(record, tokens, readers.lexicon);
  yield;
  const mention = mentionOf(text, tokens, found.matches, readers.mention);
  yield;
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
    scope: observation?.table && divisionOf(place) === null ? 'unknown' : 'local',
    event: null,
  } satisfies Partial<Findings>);
  if (kind === 'observation') return findings;
  if (kind === 'complaint') return changes ? applyChanges(findings, changes, text, whereabouts.home) : findings;

  yield;
  const byRule = readers.relevance === 'rules' ? found.relevant : undefined;
  const parsed = parseText(text, tokens, found.matches, readers.grave);
  const judged = judge(parsed, readers, { isArticle: kind === 'article', relevant: byRule });
  const { category, confidence, reported, sentences } = changes?.category
    ? overrule(judged, changes.category, parsed, readers.grave)
    : judged;
  findings.category = category;
  findings.reported_diseases = reported;
  findings.scope = scopeOf(kind, category, whereabouts, sentences);
  if (category === 'event') findings.event = eventOf(text, tokens, found.matches, whereabouts, readers);
  if (byRule === undefined) {
    const dismissed = category === 'report' ? dismissedDiseases(parsed.claims, readers.grave) : [];
    findings.diseases = found.diseases.filter((disease) => !dismissed.includes(disease) || reported.includes(disease));
    findings.relevant = category !== 'none';
    findings.confidence = Math.floor(confidence * 1000) / 1000;
    findings.reason = reasonFor(text, findings.relevant);
  }
  return changes ? applyChanges(findings, changes, text, whereabouts.home) : findings;
}

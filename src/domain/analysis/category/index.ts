import type { Stretch } from '../../world/scope.ts';
import type { Classifier, Features } from '../classifier/classifier.ts';
import type { Category } from '../labels.ts';
import type { Match } from '../match.ts';
import type { Token } from '../terms/tokens.ts';
import { claimFeaturesOf } from './claim-features.ts';
import { type Claim, claimsIn, isOpen } from './claims.ts';
import { featuresOf } from './features.ts';
import { readStrictly } from './grave.ts';
import { isHeadline } from './headline.ts';
import { isDiagnosis, reportedDiseases } from './reported.ts';
import { type Sentence, sentencesOf } from './sentences.ts';

export interface CategoryModels {
  /** Judges the whole text. */
  category: Classifier;
  /** Judges whether one sentence reports an illness. */
  claims: Classifier;
  /** The diseases for which one report raises an alert. */
  grave: ReadonlySet<string>;
}

export interface Judgement {
  category: Category;
  /** The probability that the category is not `none`. */
  confidence: number;
  /** From 0 to 1: how near the models came to choosing another category. */
  doubt: number;
  /** For a report, the diseases that someone has, and the sentences that say so. */
  reported: string[];
  sentences: Stretch[];
}

export interface ParsedText {
  text: string;
  matches: readonly Match[];
  sentences: Sentence[];
  claims: Claim[];
}

export function parseText(
  text: string,
  tokens: readonly Token[],
  matches: readonly Match[],
  grave: ReadonlySet<string>,
): ParsedText {
  const sentences = sentencesOf(text, tokens, matches);
  const claims = claimsIn(sentences).map((claim) =>
    grave.has(claim.illness.match?.name ?? '') ? readStrictly(claim, sentences) : claim,
  );
  return { text, matches, sentences, claims };
}

export function textFeatures({ sentences, claims, matches }: ParsedText): Features {
  return featuresOf(sentences, claims, matches);
}

/** The features of each claim that could be a report. */
export function openClaimFeatures({ text, sentences, claims }: ParsedText): Features[] {
  return claimFeaturesOf(text, sentences, claims, claims.filter(isOpen));
}

/** Reports are rare, so the best balance of precision and recall lies below even odds. */
const MIN_REPORT_PROBABILITY = 0.37;
/** A text is taken for an event from these odds against a topic. */
const MIN_EVENT_SHARE = 0.43;
/** Below this probability for the whole text, hardly any sentence could make it a report, and none is judged. */
const MIN_TEXT_PROBABILITY = 0.015;
const DIAGNOSIS_CONFIDENCE = 0.95;

/**
 * The long posts that the model learnt from are about the pandemic, so it takes any disease in one for a backdrop. Of
 * the labelled posts that it dismisses though they name another disease, most are relevant.
 */
const DISEASE_CONFIDENCE = 0.7;
const isRarelyBackdrop = ({ illness, who }: Claim): boolean =>
  illness.shape === 'DISEASE' && illness.match?.name !== 'COVID-19' && who !== 'animal';

/** Averages two probabilities as log odds. */
function combined(one: number, other: number): number {
  const [yes, no] = [Math.sqrt(one * other), Math.sqrt((1 - one) * (1 - other))];
  return yes / (yes + no) || 0;
}

/** 1 at the threshold, and 0 at either certainty. */
const nearness = (probability: number, threshold: number): number =>
  Math.min(probability / threshold, (1 - probability) / (1 - threshold));

const stretchOf = ({ sentence }: Claim): Stretch => ({
  start: sentence[0]?.start ?? 0,
  end: (sentence.at(-1)?.start ?? 0) + 1,
});

export interface Circumstances {
  /** A news story may quote people who are ill, but it is not a first-hand report. */
  isArticle: boolean;
  /** Given if a rule has decided that, and the models only choose among the other categories. */
  relevant?: boolean;
}

export function judge(parsed: ParsedText, models: CategoryModels, { isArticle, relevant }: Circumstances): Judgement {
  const { report = 0, event = 0, topic = 0, none = 0 } = models.category.probabilities(textFeatures(parsed));
  const open = isArticle || relevant === false ? [] : parsed.claims.filter(isOpen);
  const diagnoses = open.filter((claim) => isDiagnosis(claim, models.grave));
  const chances =
    open.length > 0 && report >= MIN_TEXT_PROBABILITY
      ? openClaimFeatures(parsed).map((each) => models.claims.probabilities(each).yes ?? 0)
      : [];
  const best = Math.max(0, ...chances);
  const chance = diagnoses.length > 0 ? DIAGNOSIS_CONFIDENCE : combined(report, best);
  const reportDoubt = nearness(combined(report, best), MIN_REPORT_PROBABILITY);

  if (chance >= MIN_REPORT_PROBABILITY && !isHeadline(parsed.text, parsed.sentences, open)) {
    const telling = open.filter((claim, index) => diagnoses.includes(claim) || (chances[index] ?? -1) >= best / 2);
    return {
      category: 'report',
      confidence: Math.max(1 - none, chance, 0.5),
      doubt: reportDoubt,
      reported: reportedDiseases(parsed.claims, models.grave),
      sentences: telling.map(stretchOf),
    };
  }
  const news = isArticle ? event + report : event;
  const about = news >= MIN_EVENT_SHARE * (news + topic) ? 'event' : 'topic';
  const confidence = Math.max(1 - none, !isArticle && parsed.claims.some(isRarelyBackdrop) ? DISEASE_CONFIDENCE : 0);
  const category = (relevant ?? confidence >= 0.5) ? about : 'none';
  const eventDoubt = category === 'none' ? 0 : nearness(news / (news + topic) || 0, MIN_EVENT_SHARE);
  const doubt = Math.max(reportDoubt, eventDoubt, nearness(1 - none, 0.5));
  return { category, confidence, doubt, reported: [], sentences: [] };
}

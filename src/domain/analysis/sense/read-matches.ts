import type { Match } from '../match.ts';
import type { TermMatch } from '../terms/matcher.ts';
import type { Token } from '../terms/tokens.ts';
import { wordSet } from '../terms/words.ts';
import { isBackgroundMention } from './background-mention.ts';
import { figurativeUseOf } from './figurative.ts';
import { termsInGames } from './games.ts';
import { isNegated } from './negation.ts';
import { type LexiconMatch, type Meaning, Passage } from './passage.ts';
import { isPrevented } from './prevention.ts';
import { ILLNESS, reportOfIllness } from './reports.ts';

/** A negated or prevented disease or hazard still counts, because it is being discussed. A negated symptom doesn't. */
export function isCounted({ group, name, sense }: Match): boolean {
  if (sense === 'literal' || sense === 'figurative') return sense === 'literal';
  return group === 'disease' || (group === 'hazard' && name !== ILLNESS);
}

function fitsContext(passage: Passage, term: LexiconMatch): boolean {
  if (term.value.needs === 'disease before') return passage.termAt(term.startToken - 1)?.value.group === 'disease';
  // After a number, "TB" usually means terabytes.
  return !(
    passage.word(term.startToken) === 'tb' &&
    /^\d+$/.test(passage.word(term.startToken - 1)) &&
    !passage.termAt(term.endToken)
  );
}

const HAVING = wordSet('have has had got caught contracted catching tengo tiene');
const DIAGNOSES =
  /^(?:(?:diagnosed|down|sick|ill|hospitalized|hospitalised|hospital|bed|home|out) with|(?:positive|tested|treated) for|to be|(?:case|died) of|diagnostic\w+ con|(?:diagnosis|diagnostico|dx) (?::|is|was|of))$/;
const ARTICLES = wordSet('the la');

/** "Diagnosed with mono", "she has MERS". */
function isDiagnosis(passage: Passage, term: LexiconMatch): boolean {
  const at = passage.skip(term.startToken - 1, -1, (word) => ARTICLES.has(word));
  const isHad = HAVING.has(passage.word(at)) || DIAGNOSES.test(`${passage.word(at - 1)} ${passage.word(at)}`);
  return term.value.group === 'disease' && isHad;
}

/** Assigns each term its sense, and drops terms that turn out to be everyday words. */
export function readMatches(
  tokens: readonly Token[],
  candidates: readonly TermMatch<Meaning | null>[],
  idioms: readonly TermMatch<unknown>[],
): Match[] {
  const terms = candidates.filter((term): term is LexiconMatch => term.value !== null);
  const passage = new Passage(tokens, terms);
  const inIdiom = new Set<number>();
  for (const { startToken, endToken } of idioms) {
    for (let index = startToken; index < endToken; index++) inIdiom.add(index);
  }

  const inGames = termsInGames(passage, terms);

  const readings = terms
    .filter((term) => fitsContext(passage, term))
    .map((term) => {
      const isIdiom = inIdiom.has(term.startToken) && inIdiom.has(term.endToken - 1);
      return { term, usage: isIdiom || inGames.has(term) ? 'figurative' : figurativeUseOf(passage, term) };
    });
  const meanings = readings.filter(({ usage }) => usage === 'literal').map(({ term }) => term.value);
  const signs = meanings.filter(({ group, vague }) => group !== 'severity' && !vague);
  const hasSign = signs.some(({ needs }) => !needs) || new Set(signs.map(({ name }) => name)).size > 1;
  const hasSymptom = meanings.some(({ group, needs }) => group === 'symptom' && !needs);

  const isBackground = isBackgroundMention(
    passage,
    readings
      .filter(({ term, usage }) => usage === 'literal' && term.value.group !== 'severity')
      .map(({ term }) => term),
  );

  const matches: Match[] = [];
  const literal: LexiconMatch[] = [];
  for (const { term, usage } of readings) {
    const { group, name, needs } = term.value;
    if (needs === 'sign of illness' && !hasSign && !isDiagnosis(passage, term)) continue;
    let sense: Match['sense'] = 'literal';
    if (
      usage === 'figurative' ||
      (isBackground && group !== 'severity') ||
      (usage === 'doubtful' && !hasSign && !hasSymptom)
    )
      sense = 'figurative';
    else if (isPrevented(passage, term)) sense = 'prevented';
    else if (isNegated(passage, term)) sense = 'negated';
    else literal.push(term);
    matches.push({ start: term.start, end: term.end, group, name, sense });
  }

  const report = reportOfIllness(passage, literal);
  return report ? [...matches, report].sort((one, other) => one.start - other.start) : matches;
}

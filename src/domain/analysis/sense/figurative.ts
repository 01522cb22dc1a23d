import { wordSet } from '../terms/words.ts';
import type { LexiconMatch, Passage } from './passage.ts';
import { senseOfSick } from './sick.ts';

const SPREADING = wordSet('contagious epidemic outbreak pandemic infection virus');
const NOT_DISEASES =
  wordSet(`smile smiles laugh laughs laughter grin giggle energy enthusiasm joy happiness positivity optimism
  passion spirit personality confidence courage kindness excitement attitude vibe vibes charm yawn yawns yawning song songs
  tune tunes beat beats groove grooves rhythm hook hooks melody melodies chorus pop music fun violence crime gun shootings
  theft shoplifting war fighting hate hatred racism antisemitism fascism greed corruption stupidity ignorance lies
  misinformation loneliness homelessness fear tornado tornadoes laptop computer pc malware software risa sonrisa alegria`);
const CONNECTORS = wordSet(
  "of with by is are was were so really very truly absolutely such an a and just ' ’ s es tan de",
);

/** "An infectious smile", "her laugh is contagious", "an epidemic of loneliness". */
function spreadsSomethingElse(passage: Passage, term: LexiconMatch): boolean {
  const subject = passage.termAt(passage.skip(term.startToken - 1, -1, (word) => CONNECTORS.has(word)));
  if (subject && term.value.name === 'contagious' && isACraze(passage, subject)) return true;
  return NOT_DISEASES.has(passage.before(term, CONNECTORS)) || NOT_DISEASES.has(passage.after(term, CONNECTORS));
}

const ARTICLES = wordSet('the la el /');
const EARLIER_OR_LATER = wordSet('pre post before since after antes desde');
const PERIODS = wordSet('era years days');
const PAST = wordSet('was were got had did went used back ago moved started remember');
const MEDICAL =
  wordSet(`exposure exposed syndrome diagnosis diagnosed recover recovered recovering recovery lungs breathing taste
  smell fog doctor test symptoms immunity antibodies`);

/** Whether the term names a period of time: "pre-covid rents", "I moved here during the pandemic". */
function isTimePeriod(passage: Passage, term: LexiconMatch): boolean {
  if (term.value.name !== 'COVID-19' && term.value.name !== 'pandemic') return false;
  const nearby = passage.around(term).map((index) => passage.word(index));
  if (nearby.some((word) => MEDICAL.has(word))) return false;
  const previous = passage.before(term, ARTICLES);
  if (EARLIER_OR_LATER.has(previous) || PERIODS.has(passage.word(term.endToken))) return true;
  return previous === 'during' && nearby.some((word) => PAST.has(word));
}

const BEFORE_LITERAL_FEVER =
  wordSet(`a an the my his her their your our this that no not any some and or but with without of for from
  to by in on have has had having got get gets is was just only also still plus high low grade bad little big terrible
  persistent sudden degree degrees day days f c developed running causes cause including like`);

/** A noun before "fever" makes it a craze: "Knicks fever". */
function isACraze(passage: Passage, term: LexiconMatch): boolean {
  const index = term.startToken - 1;
  if (passage.word(term.startToken) !== 'fever' || passage.tokens[index]?.kind !== 'word') return false;
  return !passage.termAt(index) && !BEFORE_LITERAL_FEVER.has(passage.word(index)) && !/^\d/.test(passage.word(index));
}

const PERFORMERS = wordSet('saw see seeing opening opened listening listen playing played blasting band album song');
const PERFORMANCES = wordSet(
  'live concert concerts tour gig album albums song songs band tickets shirt setlist show riff cover fan fans',
);
const TO_OR_FOR = wordSet('to for');
const COMPARISONS = wordSet('basically practically essentially');

/** A band or a title that is named after a disease, "saw Anthrax live", or a comparison, "basically botulism". */
function isNamesake(passage: Passage, term: LexiconMatch): boolean {
  if (term.value.group !== 'disease') return false;
  if (COMPARISONS.has(passage.word(term.startToken - 1))) return true;
  if (term.value.name !== 'Anthrax') return false;
  return PERFORMERS.has(passage.before(term, TO_OR_FOR)) || PERFORMANCES.has(passage.word(term.endToken));
}

/**
 * Returns `figurative` if the term is always so here, and `doubtful` if it is literal only given another sign of
 * illness.
 */
export function figurativeUseOf(passage: Passage, term: LexiconMatch): 'figurative' | 'doubtful' | 'literal' {
  const { name } = term.value;
  if (name === 'sick' || name === 'ill') {
    const sense = senseOfSick(passage, term);
    return sense === 'reported' ? 'literal' : sense;
  }
  if (isNamesake(passage, term) || (SPREADING.has(name) && spreadsSomethingElse(passage, term))) return 'figurative';
  return isTimePeriod(passage, term) || isACraze(passage, term) ? 'doubtful' : 'literal';
}

import { wordSet } from '../terms/words.ts';
import type { LexiconMatch, Passage } from './passage.ts';

/** A shorter text that mentions the pandemic at all is usually about it. */
const MIN_TOKENS = 35;
/** A term within this many tokens of the start is likely to be in the title, and so to be the topic. */
const TITLE_TOKENS = 8;
const MEASURES = new Set(['quarantine', 'social distancing']);
const CAUSES = new Set(['COVID-19', 'virus', 'outbreak']);
const ARTICLES = wordSet('the this whole current ongoing');
const SETTINGS = wordSet('during amid since until');

/**
 * Whether the only sign of illness in a longer text is just background: "the shop closed due to covid", "something to
 * cook in quarantine".
 */
export function isBackgroundMention(passage: Passage, signs: readonly LexiconMatch[]): boolean {
  const [term] = signs;
  if (!term || signs.length > 1 || passage.tokens.length < MIN_TOKENS || term.startToken < TITLE_TOKENS) return false;
  if (term.value.name === 'pandemic') return true;
  const at = passage.skip(term.startToken - 1, -1, (word) => ARTICLES.has(word));
  const lead = `${passage.word(at - 1)} ${passage.word(at)}`;
  const isSetting = SETTINGS.has(passage.word(at)) || /^(due to|because of|thanks to)$/.test(lead);
  if (CAUSES.has(term.value.name)) return isSetting;
  return MEASURES.has(term.value.name) && (isSetting || passage.word(at) === 'in');
}

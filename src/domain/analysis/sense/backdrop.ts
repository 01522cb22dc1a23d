import { wordSet } from '../terms/words.ts';
import type { Found, Passage } from './passage.ts';

/** A short text that names the pandemic at all is usually about it. */
const MIN_TOKENS = 35;
/** A title says what a text is about. */
const TITLE_TOKENS = 8;
const MEASURES = new Set(['quarantine', 'social distancing']);
const CAUSES = new Set(['COVID-19', 'virus', 'outbreak']);
const ARTICLES = wordSet('the this whole current ongoing');
const SETTINGS = wordSet('during amid since until');

/**
 * Whether the one sign of illness in a longer text only sets the scene: "the shop closed due to covid",
 * "something to cook in quarantine".
 */
export function isBackdrop(passage: Passage, signs: readonly Found[]): boolean {
  const [term] = signs;
  if (!term || signs.length > 1 || passage.tokens.length < MIN_TOKENS || term.startToken < TITLE_TOKENS) return false;
  if (term.value.name === 'pandemic') return true;
  const at = passage.skip(term.startToken - 1, -1, (word) => ARTICLES.has(word));
  const lead = `${passage.word(at - 1)} ${passage.word(at)}`;
  const isSetting = SETTINGS.has(passage.word(at)) || /^(due to|because of|thanks to)$/.test(lead);
  if (CAUSES.has(term.value.name)) return isSetting;
  return MEASURES.has(term.value.name) && (isSetting || passage.word(at) === 'in');
}

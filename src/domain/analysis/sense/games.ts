// An illness in a video, board or role-playing game is nobody's illness. But people who are ill play games, and catch
// things at them, so it is not enough that a text names one.
import { wordSet } from '../terms/words.ts';
import { type Cue, gameCuesIn } from './game-cues.ts';
import type { LexiconMatch, Passage } from './passage.ts';

const DETERMINERS = wordSet('a an the my our this that his her their new latest current first last mi la');
const INSIDE = wordSet('in en');
const PLAYING = wordSet('playing played replaying jugando');
const ASIDES = wordSet('again twice already today tonight yesterday last night this morning lol while too outbreak');
const LIST_LINKS = wordSet('and or , &');
/** These may be a ball game, in which a player can really throw up. */
const MAYBE_SPORT = /^(?:the game|this game|el juego|partida)$/;
/** After "in my" and a name that is not listed: "in my Banished run". */
const SESSION = /^in (?:my|our) (?:\S+ ){0,3}(?:playthrough|save|modded|ironman)\b|^in game(?: \W|$)/;

const EVERYDAY = new Set([
  'COVID-19',
  'Influenza',
  'Common Cold',
  'RSV',
  'Strep Throat',
  'Norovirus',
  'Food Poisoning',
]);
const REAL_LIFE =
  wordSet(`irl real actual actually doctor doctors dr pediatrician hospital er clinic urgent diagnosed diagnosis tested
  test positive home bed couch work school daycare stuck isolation isolating quarantine quarantined recovering because bc
  cause since not can't cant instead fever rash`);
const OTHER_SUBJECTS = wordSet("i i'm im i've we we're me my our and but so because when , . ! ? ; :");
/** How many tokens a game can stand before an illness and still be its setting. */
const REACH = 25;

const wordsOf = (passage: Passage, start: number, end: number): string[] => passage.phrase(start, end).split(' ');
/** The index of the word that introduces a cue: "in", "playing". */
const leadOf = (passage: Passage, { startToken }: Cue): number =>
  passage.skip(startToken - 1, -1, (word) => DETERMINERS.has(word));

/** Whether it is a disease that a character is likelier to have than a player is. */
const isExotic = ({ value }: LexiconMatch): boolean => value.group === 'disease' && !EVERYDAY.has(value.name);

const tellsOfRealLife = (passage: Passage, term: LexiconMatch): boolean =>
  wordsOf(passage, term.startToken - REACH, term.endToken + REACH).some((word) => REAL_LIFE.has(word));

/** "Got cholera again in Oregon Trail". Playing can cause a real symptom, or spread an everyday disease. */
function isPlacedInGame(passage: Passage, term: LexiconMatch, cues: readonly Cue[]): boolean {
  const isListed = (word: string, at: number): boolean =>
    passage.termAt(LIST_LINKS.has(word) ? at + 1 : at) !== undefined;
  const next = passage.skip(term.endToken, 1, (word, at) => ASIDES.has(word) || isListed(word, at));
  const word = passage.word(next);
  if (word === 'in' && SESSION.test(passage.phrase(next, next + 6))) return true;
  const game = cues.find((cue) => cue.value.startsWith('game') && leadOf(passage, cue) === next);
  if (!game) return false;
  if (INSIDE.has(word)) return isExotic(term) || !MAYBE_SPORT.test(passage.phrase(game.startToken, game.endToken));
  const isPlayed = game.value === 'game of diseases' && (PLAYING.has(word) || word === 'on');
  return isPlayed && isExotic(term) && !tellsOfRealLife(passage, term);
}

/** "My paladin just caught smallpox". */
function befallsFigure(passage: Passage, term: LexiconMatch, cue: Cue): boolean {
  const between = wordsOf(passage, cue.endToken, term.startToken);
  return cue.value === 'figure' && between.length <= 6 && !between.some((word) => OTHER_SUBJECTS.has(word));
}

/** "Playing Crusader Kings and my son has smallpox", "In Skyrim I have rabies". */
function setsScene(passage: Passage, cue: Cue): boolean {
  const lead = leadOf(passage, cue);
  const [word, previous] = [passage.word(lead), passage.word(lead - 1)];
  if (INSIDE.has(word)) return !/^\p{L}/u.test(previous) || ['so', 'today', 'meanwhile'].includes(previous);
  // In "my son is playing", the illness may be the player's.
  const isWriterPlaying = PLAYING.has(word) && !/^(?:is|s|are|keeps|he|she|son|daughter|kids?)$/.test(previous);
  const isHeading = /^(?:(?:update|run|campaign|save|game) )?:/.test(passage.phrase(cue.endToken, cue.endToken + 2));
  return cue.value === 'game of diseases' && (isWriterPlaying || isHeading);
}

/** Those of a passage's diseases and symptoms that are part of a game. */
export function termsInGames(passage: Passage, terms: readonly LexiconMatch[]): ReadonlySet<LexiconMatch> {
  const cues = gameCuesIn(passage);
  return new Set(
    terms.filter((term) => {
      if (term.value.group !== 'disease' && term.value.group !== 'symptom') return false;
      const earlier = cues.filter(({ endToken }) => endToken <= term.startToken && endToken > term.startToken - REACH);
      const isAmidPlay =
        earlier.some((cue) => setsScene(passage, cue)) ||
        cues.some(({ value, startToken }) => value === 'move' && Math.abs(startToken - term.startToken) < REACH);
      return (
        isPlacedInGame(passage, term, cues) ||
        earlier.some((cue) => befallsFigure(passage, term, cue)) ||
        (isAmidPlay && isExotic(term) && !tellsOfRealLife(passage, term))
      );
    }),
  );
}

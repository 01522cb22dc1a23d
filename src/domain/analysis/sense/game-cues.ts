import { type Term, TermMatcher } from '../terms/matcher.ts';
import type { Span } from '../terms/words.ts';
import type { Passage } from './passage.ts';

const CUES = {
  /** Games in which catching diseases is part of the play. */
  'game of diseases': `
    oregon trail, organ trail, plague inc, pandemic, crusader kings, ck2, ck3, rimworld, dwarf fortress, dayz,
    zomboid, frostpunk, two point hospital, theme hospital, bitlife, the long dark, green hell, red dead,
    rdr2, far cry, darkest dungeon, oxygen not included, europa universalis, eu4, manor lords, sims`,
  game: `
    video game, video games, videogame, board game, boardgame, card game, computer game, the game, this game, rpg, mmo,
    playthrough, save file, videojuego, el juego, partida, d&d, dnd, dungeons and dragons, dungeons & dragons,
    warhammer, skyrim, morrowind, elden ring, dark souls, bloodborne, baldur's gate, bg3, witcher, warcraft,
    runescape, minecraft, roblox, fortnite, terraria, valheim, stardew, animal crossing, pokemon, zelda, final fantasy,
    resident evil, assassin's creed, total war, age of empires, civ, stellaris, simcity, cities skylines`,
  /** Those who exist only in a game. */
  figure: `
    my character, my characters, our character, our characters, my sim, my sims, my avatar, an npc, npcs,
    my colonist, my colonists, my pawn, my pawns, my villager, my villagers, my settlers, my dwarf, my dwarves, my heir, my ruler,
    my paladin, our paladin, my cleric, our cleric, my wizard, our wizard, my druid, our druid, my rogue, our rogue, my bard, our bard,
    my barbarian, our barbarian, my warlock, my mage, my elf, wagon party, mi personaje`,
  /** Words of play. */
  move: `
    turns left, first turn, second turn, third turn, next turn, saving throw, hit points, my lvl, respawn,
    respawned, side quest, outbreak card, epidemic card`,
};
type Kind = keyof typeof CUES;
export type Cue = Span & { value: Kind };

const MATCHER = new TermMatcher(
  (Object.keys(CUES) as Kind[]).flatMap((kind) => CUES[kind].split(',').map((name): Term<Kind> => [name.trim(), kind])),
);

/** Keeps the running time linear. */
const MAX_CUES = 50;

/** The names of games, their figures and their moves. "Pandemic" is one only when it is played. */
export function gameCuesIn(passage: Passage): Cue[] {
  return MATCHER.find(passage.tokens)
    .filter(
      ({ startToken }) =>
        passage.word(startToken) !== 'pandemic' || /^play(?:ing|ed)$/.test(passage.word(startToken - 1)),
    )
    .slice(0, MAX_CUES);
}

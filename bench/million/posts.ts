import { loadPhrases } from '../../src/features/demo/phrases.ts';
import { loadPlaces } from '../../src/features/demo/places.ts';
import { Random } from '../../src/features/demo/random.ts';
import { post } from '../../src/features/demo/shapes.ts';

const RELEVANT_EVERY = 10;
const LONGEST_SENTENCES = 8;

/** Posts of the last hour, of which one in ten reports an illness. Each name gives other ids and other words. */
export function newPosts(name: string, count: number): object[] {
  const { illnesses, reports, details, noise } = loadPhrases();
  const places = loadPlaces();
  return Array.from({ length: count }, (_, index) => {
    const dice = new Random(1, name, index);
    const draw = { id: `${name}-${index}`, time: Date.now() - dice.below(3_600_000), place: dice.pick(places), dice };
    const { name: illness, symptom } = dice.pick(illnesses);
    const write = (templates: string[]): string =>
      dice.write(dice.pick(templates), { place: draw.place.phrase, illness, symptom });
    if (index % RELEVANT_EVERY === 0) return post(draw, write(reports), write(details));
    return post(
      draw,
      write(noise),
      Array.from({ length: dice.below(LONGEST_SENTENCES) }, () => write(noise)).join(' '),
    );
  });
}

import { loadPhrases } from '../../src/features/demo/phrases.ts';
import { loadPlaces } from '../../src/features/demo/places.ts';
import { Random } from '../../src/features/demo/random.ts';
import { post } from '../../src/features/demo/shapes.ts';

const RELEVANT_EVERY = 10;
const LONGEST_SENTENCES = 8;

/** Posts from the last hour, of which one in ten reports an illness. Each `name` yields different ids and text. */
export function newPosts(name: string, count: number): object[] {
  const { illnesses, reports, details, noise } = loadPhrases();
  const places = loadPlaces();
  return Array.from({ length: count }, (_, index) => {
    const random = new Random(1, name, index);
    const draw = {
      id: `${name}-${index}`,
      time: Date.now() - random.below(3_600_000),
      place: random.pick(places),
      random,
    };
    const { name: illness, symptom } = random.pick(illnesses);
    const write = (templates: string[]): string =>
      random.write(random.pick(templates), { place: draw.place.phrase, illness, symptom });
    if (index % RELEVANT_EVERY === 0) return post(draw, write(reports), write(details));
    return post(
      draw,
      write(noise),
      Array.from({ length: random.below(LONGEST_SENTENCES) }, () => write(noise)).join(' '),
    );
  });
}

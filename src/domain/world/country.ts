import { cityWeightOf, type Whereabouts, weightOf } from './whereabouts.ts';

/** Stands for a region of several countries. */
const SEVERAL = '*';
/** The leading place must outweigh the next by this much, or the text is about both. */
const MARGIN = 1.35;

interface Vote {
  code: string;
  weight: number;
}

function winnerOf(votes: readonly Vote[], margin: number): string | null {
  const totals = new Map<string, number>();
  for (const { code, weight } of votes) totals.set(code, (totals.get(code) ?? 0) + weight);
  const [first, second] = [...totals].sort((one, other) => other[1] - one[1]);
  return first && first[0] !== SEVERAL && first[1] >= margin * (second?.[1] ?? 0) ? first[0] : null;
}

function votesOf({ world, city, home, titleEnd }: Whereabouts): Vote[] {
  const namesCountry = world.some(({ codes, role }) => codes[0]?.startsWith('US') && role !== 'dateline');
  return [
    ...city.map((place) => ({ code: home, weight: cityWeightOf(place, titleEnd) })),
    ...world.map((place) => {
      const [usual = SEVERAL] = place.codes;
      // A story that is filed in Washington, or that names another American place, may be about any state.
      const isFiled = place.role === 'dateline' && usual.startsWith('US') && (namesCountry || usual === 'US-WA');
      // News from anywhere quotes American agencies.
      const isHint = place.kind === 'region' || (usual === 'US' && place.kind === 'adjective');
      return { code: isFiled ? 'US' : usual, weight: weightOf(place, titleEnd) * (isHint ? 0.5 : 1) };
    }),
  ];
}

/** The one country that a text is about, and for the United States the one state. */
export function countryOf(where: Whereabouts): { country: string | null; region: string | null } {
  const votes = votesOf(where);
  const country = winnerOf(
    votes.map(({ code, weight }) => ({ code: code.slice(0, 2), weight })),
    MARGIN,
  );
  if (country !== 'US') return { country, region: null };
  const states = votes.filter(({ code }) => code.startsWith('US-'));
  return { country, region: winnerOf(states, 2)?.slice(3) ?? null };
}

// Headlines give totals, new cases and the totals of wider areas alike, so no single one can be trusted for the latest figure.
import { daysBetween } from '../statistics/series.ts';

const RECENT_DAYS = 42;
/** Among three or more, a figure this many times the next is a misreading or belongs to something else. */
const OUTLIER = 5;
/** A state's figure of at least this size that nearly equals the country's, and stands alone, is the country's. */
const NATIONAL = { least: 50, share: 0.8, support: 3 };
/** Among this many recent headlines, a figure that no other comes near is not believed. */
const MANY_HEADLINES = 8;

/** A piece of news about an outbreak elsewhere. */
export interface WorldEvent extends Toll {
  id: string;
  day: string;
  outlet: string;
  /** Its headline says that the outbreak has been declared over. */
  is_over: boolean;
  disease: string;
  country: string;
  region: string | null;
}

interface Toll {
  cases: number | null;
  deaths: number | null;
}

/** Totals only grow, so each is the highest recent figure that is plausible. `national` is the news of a state's country. */
export function latestToll(events: readonly WorldEvent[], national: readonly WorldEvent[]): Toll {
  const isNational = (event: WorldEvent): boolean => {
    const cases = event.cases ?? 0;
    return (
      cases >= NATIONAL.least &&
      national.some(
        ({ day, cases: total }) =>
          total !== null &&
          Math.abs(daysBetween(day, event.day)) <= 14 &&
          Math.min(cases / total, total / cases) >= NATIONAL.share,
      ) &&
      events.filter((other) => (other.cases ?? 0) >= NATIONAL.share * cases).length < NATIONAL.support
    );
  };
  const own = events.filter((event) => !isNational(event));
  const [cases, deaths] = [highestRecent(own, 'cases'), highestRecent(own, 'deaths')];
  // One of the two is wrong, and a small number of cases is more often a count of new ones.
  return { cases: cases !== null && cases < (deaths ?? 0) ? null : cases, deaths };
}

function highestRecent(events: readonly WorldEvent[], field: keyof Toll): number | null {
  const stated = events.filter((event) => event[field] !== null);
  const last = stated.at(-1)?.day ?? '';
  const recent = stated.filter(({ day }) => daysBetween(day, last) < RECENT_DAYS);
  const figures = recent
    .map((event) => ({ day: event.day, figure: event[field] ?? 0 }))
    .sort((one, other) => other.figure - one.figure);
  const isWellCovered =
    events.filter(({ day }) => Math.abs(daysBetween(day, last)) < RECENT_DAYS).length >= MANY_HEADLINES;
  const plausible = figures.find(({ day, figure }, rank) => {
    const next = figures[rank + 1]?.figure ?? 0;
    // The newest count of cases has had no time to be repeated. A death is repeated at once.
    if (isWellCovered && (field === 'deaths' || daysBetween(day, events.at(-1)?.day ?? day) > 1))
      return figure <= 3 * next;
    return figures.length - rank < 3 || figure <= OUTLIER * Math.max(next, 2);
  });
  return plausible?.figure ?? null;
}

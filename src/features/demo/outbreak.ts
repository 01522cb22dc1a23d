import type { Day } from './day.ts';
import type { Phrases } from './phrases.ts';
import type { DemoPlace } from './places.ts';
import { report } from './reports.ts';
import { complaint } from './shapes.ts';

/** Adds the posts and complaints of the city's outbreak, to the day that is `age` days before the last. */
export function addOutbreak(day: Day, age: number, place: DemoPlace, { outbreak }: Phrases): void {
  for (const [kind, { counts, texts }] of outbreak.posts.entries()) {
    const earlier = counts.slice(0, -1 - age).reduce((sum, count) => sum + count, 0);
    day.add(`outbreak-post${kind}`, counts.at(-1 - age) ?? 0, (draw, index) =>
      report({ ...draw, place }, texts[(earlier + index) % texts.length] as string),
    );
  }
  day.add('outbreak-complaint', outbreak.complaints.at(-1 - age) ?? 0, (draw) =>
    complaint({ ...draw, place }, outbreak.complaint),
  );
}

import type { Day } from './day.ts';
import type { Phrases } from './phrases.ts';
import { type Draw, fill, post } from './shapes.ts';

const SHARE_WITH_PLACE = 0.85;

/** Adds the background's first-hand reports of illness. */
export function addReports(day: Day, phrases: Phrases): void {
  for (const [kind, { perDay, name, symptom }] of phrases.illnesses.entries()) {
    day.addAbout(`report${kind}`, perDay, (draw) => {
      const openings = draw.random.next() < SHARE_WITH_PLACE ? phrases.reports : phrases.reportsWithoutPlace;
      return report(draw, draw.random.pick(openings), draw.random.pick(phrases.details), { illness: name, symptom });
    });
  }
  for (const [kind, { perDay, texts }] of phrases.wholeReports.entries()) {
    day.addAbout(`whole-report${kind}`, perDay, (draw) => report(draw, draw.random.pick(texts)));
  }
}

/** A post from templates. If the opening starts in lower case, the whole post is in lower case. */
export function report(draw: Draw, opening: string, detail = '', values: Record<string, string> = {}): object {
  const write = (template: string): string => {
    const text = fill(draw, template, values);
    return /^[a-z]/.test(opening) ? text.toLowerCase() : text;
  };
  return post(draw, write(opening), write(detail));
}

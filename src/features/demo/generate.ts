import { TocsinError } from '../../domain/errors.ts';
import { cityDay } from '../../domain/records/time.ts';
import { addDays } from '../../domain/statistics/series.ts';
import { Day, type Line } from './day.ts';
import { loadPhrases, type Phrases } from './phrases.ts';
import { loadPlaces } from './places.ts';
import { authorOf, blueskyPost, complaint, type Draw, newsItem, officialCount, post, pressRelease } from './shapes.ts';

const DAYS = 120;
const BROKEN_EVERY_DAYS = 60;
const MONDAY = 1;
/** A duplicate is dated this long after its original. Every line is delayed equally, so that none is in the future. */
const COPY_DELAY_MS = 60_000;

/** The synthetic JSON lines up to `now`, oldest first. Only the outbreak depends on which day is the last. */
export function generate(now: Date, seed = 1): Line[] {
  const phrases = loadPhrases();
  const places = loadPlaces();
  const today = cityDay(now);
  return Array.from({ length: DAYS }, (_, index) => {
    const age = DAYS - 1 - index;
    const day = new Day(seed, addDays(today, -age), places);
    addPosts(day, phrases);
    addPublications(day, phrases);
    for (const [kind, each] of phrases.complaints.entries()) {
      day.addAbout(`complaint${kind}`, each.perDay, (draw) => complaint(draw, each));
    }
    addOutbreak(day, age, phrases);
    return day.lines;
  })
    .flat()
    .map(({ time, text }) => ({ time: time + COPY_DELAY_MS, text }))
    .filter(({ time }) => time <= now.getTime())
    .sort((a, b) => a.time - b.time);
}

function sentence({ random, place }: Draw, templates: string[], values: Record<string, string> = {}): string {
  return random.write(random.pick(templates), { place: place.phrase, ...values });
}

function later(draw: Draw): Draw {
  return { ...draw, time: draw.time + COPY_DELAY_MS };
}

function addPosts(day: Day, phrases: Phrases): void {
  for (const [kind, { perDay, name, symptom }] of phrases.illnesses.entries()) {
    day.addAbout(`report${kind}`, perDay, (draw) => {
      const values = { illness: name, symptom };
      const openings = draw.random.next() < 0.85 ? phrases.reports : phrases.reportsWithoutPlace;
      return post(draw, sentence(draw, openings, values), sentence(draw, phrases.details, values));
    });
  }
  day.addAbout('talk', 1.3, (draw) => {
    const [text, author] = [sentence(draw, phrases.talk), authorOf(draw)];
    const original = blueskyPost(draw, text, author);
    if (draw.random.next() < 0.5) return original;
    return [original, blueskyPost({ ...later(draw), id: `${draw.id}-repost` }, `RT @${author}: ${text}`)];
  });
  day.addAbout('remedy', 1, (draw) => {
    const link = `https://${draw.random.pick(phrases.remedySites)}/${draw.id}`;
    return post(draw, `${sentence(draw, phrases.remedies)}:`, link);
  });
  day.addAbout('noise', 5, (draw) => post(draw, sentence(draw, phrases.noise)));
  if (day.number % BROKEN_EVERY_DAYS === 0) day.add('broken', 1, ({ id }) => `{"post_id": "${id}", "text": cut off}`);
}

function addPublications(day: Day, { news, pressReleases, officialCounts }: Phrases): void {
  day.addAbout('news', 1, (draw) => {
    const { title, body } = draw.random.pick(news);
    const headline = sentence(draw, [title]);
    const original = newsItem(draw, headline, body);
    return draw.random.next() < 0.7 ? original : [original, newsItem(later(draw), headline, body, '?utm_source=feed')];
  });
  if (day.weekday !== MONDAY) return;
  day.add('press', 1, (draw) => {
    const { title, body } = draw.random.pick(pressReleases);
    return pressRelease(draw, sentence(draw, [title]), body);
  });
  const saturday = addDays(day.date, -2);
  day.add('counts', 1, ({ random }) =>
    officialCounts.map(({ metric, perWeek }) =>
      officialCount(saturday, metric, Math.round(perWeek * day.season(metric) * (0.94 + 0.12 * random.next()))),
    ),
  );
}

function addOutbreak(day: Day, age: number, { outbreak }: Phrases): void {
  const here = day.places.find(({ name, borough }) => name === outbreak.neighborhood && borough === outbreak.borough);
  if (!here)
    throw new TocsinError(
      `The demo's outbreak is in ${outbreak.neighborhood}: name an inhabited map area of ${outbreak.borough}.`,
    );
  const there = (draw: Draw): Draw => ({ ...draw, place: here });
  day.add('outbreak-post', outbreak.posts.at(-1 - age) ?? 0, (draw) =>
    post(draw, sentence(there(draw), outbreak.reports), sentence(draw, outbreak.details)),
  );
  day.add('outbreak-complaint', outbreak.complaints.at(-1 - age) ?? 0, (draw) =>
    complaint(there(draw), outbreak.complaint),
  );
}

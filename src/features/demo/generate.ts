import { cityDay } from '../../domain/records/time.ts';
import { addDays } from '../../domain/statistics/series.ts';
import { Day, type Line } from './day.ts';
import { officialLines } from './official.ts';
import { addOutbreak } from './outbreak.ts';
import { loadPhrases, type Phrases } from './phrases.ts';
import { loadPlaces, outbreakPlace } from './places.ts';
import { addReports } from './reports.ts';
import {
  authorOf,
  blueskyPost,
  complaint,
  type Draw,
  fill,
  newsItem,
  post,
  pressRelease,
  worldNewsItem,
} from './shapes.ts';

const DAYS = 120;
const BROKEN_EVERY_DAYS = 60;
const MONDAY = 1;
/** A duplicate is dated this long after its original. Every line is delayed equally, so that none is in the future. */
const COPY_DELAY_MS = 60_000;

/** The synthetic JSON lines up to `now`, oldest first. The background doesn't depend on which day is the last. */
export function generate(now: Date, seed = 1): Line[] {
  const phrases = loadPhrases();
  const places = loadPlaces();
  const outbreakAt = outbreakPlace(places);
  const today = cityDay(now);
  return Array.from({ length: DAYS }, (_, index) => {
    const age = DAYS - 1 - index;
    const day = new Day(seed, addDays(today, -age), places);
    addReports(day, phrases);
    addPosts(day, phrases);
    addPublications(day, phrases);
    for (const [kind, each] of phrases.complaints.entries()) {
      day.addAbout(`complaint${kind}`, each.perDay, (draw) => complaint(draw, each));
    }
    addOutbreak(day, age, outbreakAt, phrases);
    for (const [story, { daysAgo, outlet, title }] of phrases.elsewhere.entries()) {
      if (daysAgo === age) day.add(`elsewhere${story}`, 1, (draw) => worldNewsItem(draw, outlet, title));
    }
    return day.lines;
  })
    .flat()
    .map(({ time, text }) => ({ time: time + COPY_DELAY_MS, text }))
    .concat(officialLines(today, seed))
    .filter(({ time }) => time <= now.getTime())
    .sort((a, b) => a.time - b.time);
}

function sentence(draw: Draw, templates: string[]): string {
  return fill(draw, draw.random.pick(templates));
}

function later(draw: Draw): Draw {
  return { ...draw, time: draw.time + COPY_DELAY_MS };
}

function addPosts(day: Day, phrases: Phrases): void {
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

function addPublications(day: Day, { news, pressReleases }: Phrases): void {
  day.addAbout('news', 1, (draw) => {
    const { title, body } = draw.random.pick(news);
    const headline = fill(draw, title);
    const original = newsItem(draw, headline, body);
    return draw.random.next() < 0.7 ? original : [original, newsItem(later(draw), headline, body, '?utm_source=feed')];
  });
  if (day.weekday !== MONDAY) return;
  day.add('press', 1, (draw) => {
    const { title, body } = draw.random.pick(pressReleases);
    return pressRelease(draw, fill(draw, title), body);
  });
}

// Synthetic records, in the format of each source's scraper.

import { clockOf } from '../../domain/city/clock.ts';
import { currentCity } from '../../domain/city/current.ts';
import type { DemoPlace } from './places.ts';
import type { Random } from './random.ts';

/** Matches the id of every synthetic record. A regular expression, since series names have a space for the hyphen. */
export const SYNTHETIC_ID = 'made[- ]up';

/** The inputs for generating one record. */
export interface Draw {
  id: string;
  time: number;
  place: DemoPlace;
  random: Random;
}

const SITE = 'https://example.org';
/** In degrees: a few blocks. */
const SCATTER = 0.005;

/** Writes a template out, with the draw's place as its `{place}`. */
export function fill({ random, place }: Draw, template: string, values: Record<string, string> = {}): string {
  return random.write(template, { place: place.phrase, ...values });
}

export function authorOf({ random }: Draw): string {
  return `made_up_${random.below(100_000)}`;
}

export function blueskyPost(draw: Draw, text: string, author: string = authorOf(draw)): object {
  const { id, time, random } = draw;
  const created_at = new Date(time).toISOString();
  const url = `${SITE}/posts/${id}`;
  return { platform: 'bluesky', post_id: id, author, text, created_at, url, like_count: random.below(30) };
}

/** A Reddit or Bluesky post, chosen at random. */
export function post(draw: Draw, opening: string, rest = ''): object {
  const { id, time, random } = draw;
  if (random.next() < 0.55) return blueskyPost(draw, `${opening} ${rest}`.trim());
  const { name, subreddits } = currentCity();
  return {
    post_id: id,
    subreddit: random.pick(subreddits.length > 0 ? subreddits.slice(0, 2) : [name.replace(/\W/g, '')]),
    author: authorOf(draw),
    title: opening,
    text: rest,
    created_utc: Math.floor(time / 1000),
    permalink: `${SITE}/threads/${id}`,
    score: random.below(80),
  };
}

export function newsItem({ id, time }: Draw, title: string, summary: string, query = ''): object {
  const link = `${SITE}/news/${id}${query}`;
  return { source: 'Made-up News', title, summary, link, published: new Date(time).toUTCString() };
}

/** A headline is often shown without its source, so it says itself that it is made up. */
export function worldNewsItem({ id, time }: Draw, outlet: string, title: string): object {
  const link = `https://${outlet}.example.org/news/${id}`;
  return { source: `Made-up ${outlet}`, title: `[Made up] ${title}`, link, published: new Date(time).toUTCString() };
}

export function pressRelease({ id, time }: Draw, title: string, full_text: string): object {
  const date = new Date(time).toISOString();
  return { title, full_text, url: `${SITE}/press/${id}`, date };
}

export function complaint({ id, time, place, random }: Draw, template: { type: string; descriptor: string }): object {
  const near = (degrees: number): string => (degrees + (random.next() - 0.5) * SCATTER).toFixed(5);
  return {
    unique_key: id,
    created_date: new Date(clockOf().wallTime(time)).toISOString().slice(0, -1),
    complaint_type: random.write(template.type),
    descriptor: random.write(template.descriptor),
    borough: place.district.toUpperCase() || undefined,
    latitude: near(place.latitude),
    longitude: near(place.longitude),
  };
}

export function officialCount(date: string, metric: string, submetric: string, value: number): object {
  return { date, metric, submetric, value, display: 'Number' };
}

import { city } from './city.ts';
import type { Series, Status } from './types.ts';

export const DAY_MS = 86_400_000;

/** In the order in which they are shown. */
export const KINDS: Series['kind'][] = ['personal', 'complaints', 'official', 'discussion', 'watchlist'];

export function kindName(kind: Series['kind']): string {
  return {
    personal: 'Personal reports',
    complaints: capitalize(city().words.complaints),
    official: 'Official counts',
    discussion: 'Discussion and news',
    watchlist: 'Watchlist',
  }[kind];
}

export function formatNumber(value: number): string {
  return value.toLocaleString('en-US', {
    maximumFractionDigits: Math.abs(value) < 1 ? 2 : Math.abs(value) < 100 ? 1 : 0,
  });
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

export function formatPercent(part: number, whole: number): string {
  const percent = whole ? (100 * part) / whole : 0;
  return percent > 0 && percent < 1 ? '<1%' : `${Math.round(percent)}%`;
}

/** A first word that has no vowel, such as "rss", is an abbreviation. */
export function capitalize(text: string): string {
  return text.replaceAll('_', ' ').replace(/^([^aeiou\W]{3}\b|.)/, (start) => start.toUpperCase());
}

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);
}

const DAYS = new Intl.DateTimeFormat('en-US', { dateStyle: 'medium', timeZone: 'UTC' });

export function isDay(text: string | undefined): text is string {
  return /^\d{4}-\d\d-\d\d$/.test(text ?? '') && !Number.isNaN(Date.parse(text ?? ''));
}

export function formatDays(first: string, last = first): string {
  return DAYS.formatRange(new Date(first), new Date(last));
}

export function formatTime(time: string): string {
  return new Date(time).toLocaleString('en-US', {
    dateStyle: 'medium',
    timeStyle: 'short',
    timeZone: city().time_zone,
  });
}

export function ago(time: string): string {
  const minutes = Math.floor((Date.now() - Date.parse(time)) / 60_000);
  if (minutes < 1) return 'just now';
  if (minutes < 60) return `${minutes} min ago`;
  if (minutes < 48 * 60) return `${Math.floor(minutes / 60)} h ago`;
  const elapsed = Math.floor(minutes / (24 * 60));
  return elapsed < 730 ? `${elapsed} days ago` : `${Math.floor(elapsed / 365)} years ago`;
}

/** A gap's `end` is the first offset after it. */
export function gapText({ topic, partition, start, end, reason }: Status['gaps'][number]): string {
  return `${topic}/${partition} is missing offsets ${start} to ${end - 1}: ${reason}`;
}

/** Returns the URL only if it is a valid http or https URL. */
export function webLink(url: string | null): string | undefined {
  return url && /^https?:\/\//i.test(url) && URL.canParse(url) ? url : undefined;
}

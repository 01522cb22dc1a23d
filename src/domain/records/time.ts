import { clockOf } from '../city/clock.ts';
import { currentCity } from '../city/current.ts';
import { addDays } from '../statistics/series.ts';
import { weekStart } from '../tables/cells/weeks.ts';
import { monthIndexOf, NAMED_ZONES, ZONE_HOURS } from './time-names.ts';

type Parts = Partial<Record<string, string>>;

const FIRST_YEAR = 1900;
const LAST_YEAR = 2200;
const MAX_TIME_LENGTH = 100;
const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;

// A smaller number is far more often a placeholder, a year or a spreadsheet serial than a time before March 1973.
const FIRST_EPOCH_SECOND = 1e8;

const WEEKDAY = String.raw`(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ?|\p{L}{2,10}\.?, ?)?`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
const MONTH_NAME = String.raw`(?<month>\p{L}{3,10})\.?`;
const YEAR = String.raw`(?<year>\d{4}|\d\d)`;
const CLOCK = String.raw`(?<hour>\d\d?)(?=:| ?[ap])(?::(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?)?(?: ?(?<half>[ap])\.?m\.?)?`;
const ZONE = String.raw`(?: ?(?:(?:gmt|utc)?(?<sign>[+-])(?<zoneHour>\d\d?):?(?<zoneMinute>\d\d)?(?: [a-z]{3,4})?|(?<zoneName>[a-z]{1,4})))?`;
const TIME_OF_DAY = String.raw`(?:(?:[t:_]|,? (?:at |[-–|@] )?)${CLOCK}${ZONE}(?: \([a-z ]+\)|\[[\w/+-]+\])?)?`;

const FORMS = [
  String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.]${DAY}${TIME_OF_DAY}`,
  String.raw`${WEEKDAY}(?<first>\d\d?)[-/](?<next>\d\d?)(?:st|nd|rd|th)?[-/]${YEAR}${TIME_OF_DAY}`,
  String.raw`${WEEKDAY}(?:the )?${DAY}(?: of | de |\. |[ /-])?${MONTH_NAME}(?: de |,?[ /-])?${YEAR}${TIME_OF_DAY}`,
  `${WEEKDAY}${MONTH_NAME}[ -]${DAY}(?:, ?|[ -])${YEAR}${TIME_OF_DAY}`,
  String.raw`${WEEKDAY}${MONTH_NAME} ${DAY} ${CLOCK}${ZONE} (?<year>\d{4})`,
  String.raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?:t(?<hour>\d\d)(?<minute>\d\d)(?<second>\d\d)?${ZONE})?`,
  String.raw`(?<year>\d{4})[ /-]${MONTH_NAME}[ /-]${DAY}${TIME_OF_DAY}`,
  `${CLOCK}${ZONE}(?:,| [-·]| on)? ${MONTH_NAME} ${DAY},? ${YEAR}`,
].map((form) => new RegExp(`^${form}$`, 'u'));
const ISO_WEEK = /^(\d{4})-?w(\d\d)(?:-?([1-7]))?$/;
const COMPACT_TIME = /^((?:19|20)\d{6})(\d{6})$/;

/**
 * Parses a time in any format that sources use, or returns null. `zone` applies to a time without one: `local` is the
 * city's. `Date.parse` is not used, since it depends on the machine's time zone and turns 30 February into March.
 */
export function parseTime(value: unknown, zone: 'utc' | 'local' = 'local'): Date | null {
  if (typeof value !== 'string' && typeof value !== 'number') return null;
  const text = String(value).trim();
  const parts = partsOf(text);
  if (parts) return fromParts(parts, zone);
  return text.length <= MAX_TIME_LENGTH && /^\d{9,}(\.\d+)?$/.test(text) ? fromEpoch(Number(text)) : null;
}

function partsOf(text: string): Parts | undefined {
  if (text.length > MAX_TIME_LENGTH) return undefined;
  let plain = text.toLowerCase().replace(/\s+/g, ' ').replace(COMPACT_TIME, '$1t$2');
  const [, year, week, weekday = 1] = ISO_WEEK.exec(plain) ?? [];
  const monday = year && weekStart(Number(year), Number(week), 'iso');
  if (monday) plain = addDays(monday, Number(weekday) - 1);
  for (const form of FORMS) {
    const parts = form.exec(plain)?.groups;
    if (!parts) continue;
    if (parts.first === undefined) return parts;
    const [month, day] = currentCity().dateOrder === 'mdy' ? [parts.first, parts.next] : [parts.next, parts.first];
    return { ...parts, month, day };
  }
  return undefined;
}

/** The date as written, whatever the time of day and zone. */
export function writtenDay(text: string): string | undefined {
  const time = parseTime(text);
  if (!time) return undefined;
  const parts = partsOf(text.trim());
  return parts ? new Date(midnightOf(parts)).toISOString().slice(0, 10) : calendarDay(text, time);
}

/** The city's day of a time, unless it is written as midnight: programs often write a date as midnight UTC. */
export function calendarDay(text: string, time: Date): string {
  const parts = partsOf(text.trim());
  const isMidnight = parts ? sinceMidnight(parts) === 0 : +time % DAY_MS === 0;
  return isMidnight ? new Date(parts ? midnightOf(parts) : time).toISOString().slice(0, 10) : cityDay(time);
}

/** The city's day of an instant, as YYYY-MM-DD. */
export function cityDay(date: Date): string {
  return new Date(clockOf().wallTime(date.getTime())).toISOString().slice(0, 10);
}

/** The city's wall-clock time of an instant, as YYYY-MM-DD HH:MM. */
export function cityMinute(date: Date): string {
  return new Date(clockOf().wallTime(date.getTime())).toISOString().slice(0, 16).replace('T', ' ');
}

/** The instant at which one of the city's days, given as YYYY-MM-DD, begins. */
export function startOfCityDay(day: string): Date {
  return new Date(clockOf().instant(Date.parse(`${day}T00:00:00Z`)));
}

function fromEpoch(epoch: number): Date | null {
  if (epoch < FIRST_EPOCH_SECOND) return null;
  const ms = epoch < FIRST_EPOCH_SECOND * 1000 ? epoch * 1000 : epoch;
  // Microseconds, from 2001 on.
  const date = new Date(Math.round(ms >= 1e15 ? ms / 1000 : ms));
  return date.getUTCFullYear() <= LAST_YEAR ? date : null;
}

function fromParts(parts: Parts, zone: 'utc' | 'local'): Date | null {
  const wallTime = midnightOf(parts) + sinceMidnight(parts);
  if (Number.isNaN(wallTime)) return null;
  const named = NAMED_ZONES.get(parts.zoneName ?? '');
  if (named) return new Date(clockOf(named).instant(wallTime));
  const offset = offsetOf(parts) ?? (zone === 'utc' ? 0 : null);
  if (Number.isNaN(offset)) return null;
  return new Date(offset === null ? clockOf().instant(wallTime) : wallTime - offset);
}

/** NaN for a date that doesn't exist. */
function midnightOf({ year = '', month = '', day }: Parts): number {
  // Two-digit years follow POSIX: 69 is 1969 and 68 is 2068.
  const fullYear = Number(year) + (year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900);
  const monthIndex = month.length > 2 ? monthIndexOf(month) : Number(month) - 1;
  const midnight = Date.UTC(fullYear, monthIndex, Number(day));
  const exists = new Date(midnight).getUTCMonth() === monthIndex;
  return exists && fullYear >= FIRST_YEAR && fullYear <= LAST_YEAR ? midnight : Number.NaN;
}

/** NaN for a time of day that doesn't exist. */
function sinceMidnight({ hour = '0', minute = '0', second = '0', fraction = '', half }: Parts): number {
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 60) return Number.NaN;
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  const seconds = (hours * 60 + Number(minute)) * 60 + Math.min(Number(second), 59);
  return seconds * 1000 + Number(fraction.slice(0, 3).padEnd(3, '0'));
}

/** Null when the time names no zone, NaN when it names an unknown one. */
function offsetOf({ sign, zoneHour, zoneMinute = '0', zoneName }: Parts): number | null {
  if (zoneName) return (ZONE_HOURS.get(zoneName) ?? Number.NaN) * HOUR_MS;
  if (!sign) return null;
  if (Number(zoneHour) > 14 || Number(zoneMinute) > 59) return Number.NaN;
  return (sign === '-' ? -1 : 1) * (Number(zoneHour) * 60 + Number(zoneMinute)) * 60_000;
}

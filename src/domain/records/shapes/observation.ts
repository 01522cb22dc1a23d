import { currentCity } from '../../city/current.ts';
import { isSuppressed } from '../../tables/cells/values.ts';
import { type Fields, parseNumber } from '../fields.ts';
import { storableKey } from '../ids.ts';
import { cleanText } from '../text.ts';
import { calendarDay, cityDay, startOfCityDay } from '../time.ts';
import { joinText, TEXT_FIELDS, TIME_FIELDS } from './general.ts';
import type { Shape } from './shape.ts';

const NOT_COLLECTED = /^(na|n\/a|nan|null)$/i;

/** A row of an official series. A row with a missing value, or with text instead of a number, is a general record. */
export const observation: Shape = {
  get source() {
    return currentCity().sourceNames.counts;
  },

  matches(fields) {
    const value = fields.string('value');
    if (!fields.string('metric') || !value || NOT_COLLECTED.test(value)) return false;
    return parseNumber(value) !== undefined || !fields.string(...TEXT_FIELDS);
  },

  read(fields, general) {
    if (isSuppressed(fields.string('value') ?? '')) return { skipped: 'The value is suppressed, and so is missing.' };
    const value = parseNumber(fields.string('value'));
    if (value === undefined) return 'not-a-number';
    const metric = label(fields, 'metric') ?? '';
    const submetric = label(fields, 'submetric');
    const unit = label(fields, 'display', 'unit');
    // Rows for two places on one date are two series, not a value and its revision.
    const place = [general.hints.borough, general.hints.zip].filter(Boolean);
    const key = storableKey([metric, submetric, unit, ...place].map(keyPart).join('|'));
    const series = storableKey(seriesName([metric, submetric, ...place], unit));
    const name = submetric ? `${metric}, ${submetric}` : metric;
    return {
      ...general,
      ownId: `${key}|${general.time ? dateKey(general.time) : (fields.string('date') ?? '')}`,
      time: general.time && atMidnight(fields.string(...TIME_FIELDS) ?? '', general.time),
      kind: 'observation',
      text: joinText([`${name}: ${value} ${unit ?? ''}`.trim(), general.text]),
      link: null,
      observation: { series, metric, submetric, value, unit },
    };
  },
};

function label(fields: Fields, ...names: string[]): string | null {
  const text = fields.string(...names);
  return text === undefined ? null : cleanText(text).replace(/\s+/g, ' ').trim();
}

/** "RSV visits by district, Riverside (Percent)". A part that contains a comma is quoted, so that it isn't read as two. */
function seriesName(parts: (string | null | undefined)[], unit: string | null): string {
  const name = parts.flatMap((part) => (part?.includes(',') ? `"${part}"` : part || [])).join(', ');
  return unit ? `${name} (${unit})` : name;
}

function keyPart(text: string | null | undefined): string {
  return text?.replace(/[|\\]/g, '\\$&') ?? '';
}

/** The day in a standard format, or the full timestamp for a series that is finer than daily. */
function dateKey(time: Date): string {
  const day = cityDay(time);
  return startOfCityDay(day).getTime() === time.getTime() ? day : time.toISOString();
}

/** A count that is stamped at midnight belongs to that date, in any zone. */
function atMidnight(written: string, time: Date): Date {
  const day = calendarDay(written, time);
  return day === cityDay(time) ? time : startOfCityDay(day);
}

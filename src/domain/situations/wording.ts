import { isPercentage } from '../statistics/series-names.ts';

const NUMBERS = ['zero', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];
export const USUALLY_NONE = 'where there are usually none';
const DAY = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'long', timeZone: 'UTC' });
const MONTH = new Intl.DateTimeFormat('en-GB', { month: 'long', year: 'numeric', timeZone: 'UTC' });
const LIST = new Intl.ListFormat('en-GB');

function figure(value: number): string {
  return value.toLocaleString(
    'en-US',
    Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
}

function inWords(count: number): string {
  return NUMBERS[count] ?? figure(count);
}

export function dayInWords(day: string): string {
  return DAY.format(new Date(day));
}

export function dateInWords(day: string): string {
  return `${dayInWords(day)} ${day.slice(0, 4)}`;
}

export function joinWithAnd(items: string[]): string {
  return LIST.format(items);
}

export function capitalized(text: string): string {
  return text.replace(/^./, (first) => first.toUpperCase());
}

export function sentence(text: string): string {
  return `${capitalized(text)}.`;
}

export function duration(days: number): string {
  if (days === 1) return 'one day';
  return days < 21 ? `${inWords(days)} days` : `${inWords(Math.round(days / 7))} weeks`;
}

/** Empty if there is no usual level to speak of, or the rise is small. */
export function timesUsual(observed: number, expected: number | null): string {
  if (expected === null) return '';
  if (expected < 0.5 && observed >= 2 && Number.isInteger(observed)) return USUALLY_NONE;
  const ratio = observed / expected;
  if (!(ratio >= 1.1) || expected === 0) return '';
  if (ratio < 1.95) return `${Math.round(100 * (ratio - 1))}% above the usual`;
  if (ratio > 100) return 'over 100 times the usual';
  return Math.round(ratio) === 2 ? 'twice the usual' : `${inWords(Math.round(ratio))} times the usual`;
}

export function amountOf({ name }: { name: string }, value: number): string {
  return figure(value) + (isPercentage(name) ? '%' : '');
}

/** Such as "1,204 in the week to 13 December". */
export function readingInWords(
  series: { name: string; step_days: number },
  { day, value }: { day: string; value: number },
): string {
  const amount = amountOf(series, value);
  if (series.step_days <= 1) return `${amount} in the week to ${dayInWords(day)}`;
  if (series.step_days <= 14)
    return `${amount} in the ${series.step_days === 7 ? 'week' : 'fortnight'} of ${dayInWords(day)}`;
  return `${amount} in ${series.step_days > 30 ? 'the period from ' : ''}${MONTH.format(new Date(day))}`;
}

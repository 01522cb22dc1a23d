// What a city's country decides: the order of a date, the numbering of weeks and the form of postal codes.
import type { WeekRule } from '../tables/cells/weeks.ts';

export const DATE_ORDERS = ['dmy', 'mdy'] as const;

export type DateOrder = (typeof DATE_ORDERS)[number];

const codes = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const WITH_ZIP_CODES = codes('US PR GU VI AS MP FM MH PW');
/** Those that write the year first are here too, since the month then comes before the day. */
const MONTH_FIRST = codes('CA PH CN JP KR TW HU');
/** The Americas number epidemiological weeks from Sunday, as the CDC does. */
const SUNDAY_WEEKS = codes('CA MX GT BZ SV HN NI CR PA CU DO HT JM TT BS BB CO VE GY SR EC PE BO BR PY UY AR CL');

/** Each gives the code's parts, the wider area first. */
const POSTAL_CODES: Partial<Record<string, RegExp>> = {
  GB: /^([A-Z]{1,2}\d[A-Z\d]?) ?(\d[A-Z]{2})?$/,
  CA: /^([A-Z]\d[A-Z]) ?(\d[A-Z]\d)?$/,
  IE: /^([A-Z]\d[\dW]) ?([A-Z\d]{4})?$/,
  NL: /^(\d{4}) ?([A-Z]{2})?$/,
};
const ANY_POSTAL_CODE = /^(?=.*\d)([A-Z\d]{3,8})(?:[ -]([A-Z\d]{2,4}))?$/;
const ZIP_CODE = /^(\d{5})(?:[- ]?\d{4})?$/;

export function isCountry(code: string): boolean {
  // Intl also knows "UK", which is not the code that the rest of the world's data uses.
  if (!/^[A-Z]{2}$/.test(code) || /^(?:UK|EU|EZ|UN|ZZ)$/.test(code)) return false;
  return new Intl.DisplayNames('en', { type: 'region', fallback: 'none' }).of(code) !== undefined;
}

export function dateOrderIn(country: string): DateOrder {
  return WITH_ZIP_CODES.has(country) || MONTH_FIRST.has(country) ? 'mdy' : 'dmy';
}

export function weekRuleIn(country: string): WeekRule {
  return WITH_ZIP_CODES.has(country) || SUNDAY_WEEKS.has(country) ? 'mmwr' : 'iso';
}

/** A postal code in its standard form: five digits of a ZIP code, or capitals with a space between two parts. */
export function postalCodeIn(country: string, text: string): string | undefined {
  const form = WITH_ZIP_CODES.has(country) ? ZIP_CODE : (POSTAL_CODES[country] ?? ANY_POSTAL_CODE);
  // A spreadsheet may have taken it for a number.
  const parts = form.exec(text.toUpperCase().replace(/\.0+$/, ''));
  return parts?.slice(1).filter(Boolean).join(' ');
}

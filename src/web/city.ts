// The city, as `/api/meta` gives it. No view is shown before that has answered.
import type { Meta } from './types.ts';

let meta: Meta;

export function rememberCity(answer: Meta): void {
  meta = answer;
}

export const city = (): Meta['city'] => meta.city;

export const hasDistricts = (): boolean => meta.boroughs.length > 0;

/** What people in the city call the thing in a field, a filter or a level of the map. */
export function wordFor(name: string): string {
  const { words, country } = city();
  if (name === 'zip') return country === 'US' ? 'ZIP code' : 'postal code';
  if (name === 'borough' && hasDistricts()) return words.district;
  return name === 'borough' || name === 'neighborhood' ? words.area : name;
}

/** The district of a record, an alert, a series or a situation, or in a city without districts its area. */
export function divisionOf({
  borough,
  neighborhood,
}: {
  borough: string | null;
  neighborhood: string | null;
}): string | null {
  return borough ?? neighborhood;
}

// A division is a part of the city that has series of its own: a district, or in a city without districts an area.
import { currentCity } from './current.ts';

/** How results say where in the city something is. Both are null for the whole city. */
export interface DivisionFields {
  borough: string | null;
  neighborhood: string | null;
}

/** The field of a record that holds its division. */
export function divisionField(): keyof DivisionFields {
  return currentCity().hasDistricts ? 'borough' : 'neighborhood';
}

/** What people in the city call a division. */
export function divisionWord(): string {
  const { hasDistricts, words } = currentCity();
  return hasDistricts ? words.district : words.area;
}

export function divisionOf({ borough, neighborhood }: DivisionFields): string | null {
  return borough ?? neighborhood;
}

export function divisionFields(division: string | null): DivisionFields {
  return { borough: null, neighborhood: null, [divisionField()]: division };
}

/** As it is written after "in". */
export function divisionInWords(division: string | null): string {
  return division === null ? 'the city' : (currentCity().districts[division]?.inSentence ?? division);
}

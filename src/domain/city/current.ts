// The city that Tocsin is working for. Like a locale, it is chosen once, where a program starts, and read everywhere.
import type { CityProfile } from './profile.ts';

export interface City extends CityProfile {
  /** Where its files were read from. */
  folder: string;
  /** The text of one of its files, or undefined if it has no such file. */
  file(name: string): string | undefined;
  /** Only for a city that Tocsin doesn't ship: a copy of its files, their hash, and the machine that has the folder. */
  custom?: { files: Record<string, string>; hash: string; host: string };
}

export interface CitySlot {
  city?: City;
}

const processSlot: CitySlot = {};
let ownSlot = (): CitySlot | undefined => undefined;

/** Lets a part of a process have a city of its own. `find` gives the slot of the code that is running, if it has one. */
export function findSlotsWith(find: typeof ownSlot): void {
  ownSlot = find;
}

export function useCity(city: City): void {
  (ownSlot() ?? processSlot).city = city;
}

/** Undefined until one is chosen, and in the browser. */
export function chosenCity(): City | undefined {
  return (ownSlot() ?? processSlot).city;
}

export function currentCity(): City {
  const city = chosenCity();
  if (!city) throw new Error('No city has been chosen. Call useCity first.');
  return city;
}

/** Remembers what `make` gives for each city. */
export function perCity<Value>(make: (city: City) => Value): () => Value {
  const known = new WeakMap<City, Value>();
  return () => {
    const city = currentCity();
    if (!known.has(city)) known.set(city, make(city));
    return known.get(city) as Value;
  };
}

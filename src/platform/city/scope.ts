import { AsyncLocalStorage } from 'node:async_hooks';
import { type City, type CitySlot, findSlotsWith } from '../../domain/city/current.ts';

const slots = new AsyncLocalStorage<CitySlot>();

/** Returns a function that runs work for this city, whichever city the rest of the process is working for. */
export function cityScope(city: City): <Result>(work: () => Result) => Result {
  findSlotsWith(() => slots.getStore());
  const slot = { city };
  return (work) => slots.run(slot, work);
}

export function inCity<Result>(city: City, work: () => Result): Result {
  return cityScope(city)(work);
}

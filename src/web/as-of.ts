import { addDays, isDay } from './format.ts';
import { currentQuery } from './location.ts';
import type { Meta } from './types.ts';

/** Official counts can be this old and still be the latest. */
const FRESH_DAYS = 21;

/** The past day that the address asks for, if any. */
export function chosenDay({ today }: Meta): string | undefined {
  const { date, until = date } = currentQuery();
  return isDay(until) && until < today ? until : undefined;
}

/** The day that the first page shows: today, unless another was chosen or all the data is old. */
export function shownDay(meta: Meta): string {
  const { today, newest } = meta;
  const isChosen = isDay(currentQuery().until ?? currentQuery().date);
  return chosenDay(meta) ?? (!isChosen && newest && newest < addDays(today, -FRESH_DAYS) ? newest : today);
}

// SQL for the city's days. The name of a time zone has no character that needs quoting.
import { currentCity } from '../../domain/city/current.ts';

/** The instant at which a day begins. Records are indexed by time, and not by day. */
export const startOf = (day: string): string => `((${day})::timestamp at time zone '${currentCity().timeZone}')`;

export const dayOf = (instant: string): string => `((${instant}) at time zone '${currentCity().timeZone}')::date`;

/** SQL for whether a time is within the days that are two parameters, both included. */
export function duringDays(time: string, first = '$1', last = '$2'): string {
  return `${time} >= ${startOf(`${first}::date`)} and ${time} < ${startOf(`${last}::date + 1`)}`;
}

// SQL for the parts of the city that have series of their own. See domain/city/divisions.ts.
import { currentCity } from '../../domain/city/current.ts';

/** The division of a record, a series or an alert. */
export const DIVISION = 'coalesce(borough, neighborhood)';

/** The columns `borough` and `neighborhood`, from a division. */
export function divisionColumns(division: string): string {
  const [borough, neighborhood] = currentCity().hasDistricts ? [division, 'null'] : ['null', division];
  return `${borough} as borough, ${neighborhood} as neighborhood`;
}

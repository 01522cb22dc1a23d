import type { CalendarSpec, DayOfWeek } from '@temporalio/client';
import type { BriefCadence } from '../../domain/email.ts';
import type { Context } from '../../platform/context.ts';
import { sharedSettings } from '../../platform/postgres/shared-settings.ts';
import { SCHEDULES, type ScheduleDefinition } from './schedules.ts';

/** This hour is skipped on the day that the clocks go forward. */
const SKIPPED_HOUR = 2;

export function briefScheduleName(cadence: BriefCadence): string {
  return `${cadence}-brief`;
}

function briefSchedule(cadence: BriefCadence, days: number, calendar: CalendarSpec): ScheduleDefinition {
  return {
    name: briefScheduleName(cadence),
    workflow: 'brief',
    args: [cadence],
    everyMinutes: days * 1440,
    calendar,
    summary: `Emails the ${cadence} brief`,
  };
}

/** The fixed schedules, and those of the briefs at the hour in the shared settings. */
export async function schedulesWithBriefs(context: Context): Promise<ScheduleDefinition[]> {
  const { briefHour, briefWeekday } = await sharedSettings(context);
  // A second run on one day sends nothing.
  const hour = briefHour === SKIPPED_HOUR ? [briefHour, briefHour + 1] : briefHour;
  const dayOfWeek = briefWeekday.toUpperCase() as DayOfWeek;
  return [
    ...SCHEDULES,
    briefSchedule('daily', 1, { hour, comment: `Every day at ${briefHour}:00` }),
    briefSchedule('weekly', 7, { hour, dayOfWeek, comment: `Every ${briefWeekday} at ${briefHour}:00` }),
  ];
}

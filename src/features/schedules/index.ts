export type { ScheduleDefinition } from './schedules.ts';
export { describeSchedule, ensureSchedule, isPaused } from './schedules.ts';

export { failedRuns, scheduleProblems, trackRun } from './health.ts';
export type { ScheduleDefinition } from './schedules.ts';
export { describeSchedule, ensureSchedule, isPaused, SCHEDULES } from './schedules.ts';

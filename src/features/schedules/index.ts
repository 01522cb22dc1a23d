export { schedulesWithBriefs } from './briefs.ts';
export { failedRuns, scheduleProblems, trackRun } from './health.ts';
export type { ScheduleDefinition } from './schedules.ts';
export { describeSchedule, ensureSchedule, isPaused } from './schedules.ts';

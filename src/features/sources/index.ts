export { listSources, sourceProblem, sourceSchedules } from './manage.ts';

export { declaredSources } from './declared/declarations.ts';
export { listSources, sourceProblem, sourceSchedules } from './manage.ts';

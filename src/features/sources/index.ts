export { listSources, sourceProblem } from './manage.ts';

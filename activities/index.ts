import { trackRun } from '../src/features/schedules/health.ts';
import { cutBackfill, endBackfill } from './backfill.ts';
import { queueBriefs } from './brief.ts';
import { cut } from './cut.ts';
import type { Dependencies } from './dependencies.ts';
import { detect, forecast, scan, sendOutbox } from './detection.ts';
import { park } from './park.ts';
import { commit } from './stages/commit.ts';
import { dedupe } from './stages/dedupe.ts';
import { expire, forget } from './stages/forget.ts';
import { load } from './stages/load.ts';
import { locate } from './stages/locate.ts';
import { read } from './stages/read.ts';
import { reject } from './stages/reject.ts';
import { score } from './stages/score.ts';
import { unshorten } from './stages/unshorten.ts';
import { watch } from './stages/watch.ts';
import { type Activities, supervise } from './supervise.ts';

const stages = { read, score, forget, dedupe, locate, unshorten, watch, load, reject, commit };
const jobs = {
  cut: scheduled('drain', cut),
  detect: scheduled('detect', detect),
  scan: scheduled('scan', scan),
  forecast: scheduled('forecast', forecast),
  expire: scheduled('expire', expire),
  queueBriefs,
  park,
  cutBackfill,
  endBackfill,
  sendOutbox,
};

/** Records each attempt's outcome under a schedule's name, for `status`. */
function scheduled<Args extends unknown[], Result>(
  name: string,
  job: (dependencies: Dependencies, ...args: Args) => Promise<Result>,
): typeof job {
  return (dependencies, ...args) => trackRun(dependencies.db, name, () => job(dependencies, ...args));
}

export type PipelineActivities = Activities<Dependencies, typeof stages & typeof jobs>;

export function pipelineActivities(dependencies: Dependencies): PipelineActivities {
  return { ...supervise(dependencies, stages, 'stage'), ...supervise(dependencies, jobs, 'job') };
}

import { cutBackfill, endBackfill } from './backfill.ts';
import { commit } from './commit.ts';
import { cut } from './cut.ts';
import { dedupe } from './dedupe.ts';
import type { Dependencies } from './dependencies.ts';
import { expire, forget } from './forget.ts';
import { load } from './load.ts';
import { locate } from './locate.ts';
import { park } from './park.ts';
import { read } from './read.ts';
import { reject } from './reject.ts';
import { score } from './score.ts';
import { detect, forecast, scan, sendOutbox } from './signals.ts';
import { type Activities, supervise } from './supervise.ts';
import { unshorten } from './unshorten.ts';
import { watch } from './watch.ts';

const stages = { read, score, forget, dedupe, locate, unshorten, watch, load, reject, commit };
const chores = { cut, park, cutBackfill, endBackfill, detect, scan, forecast, sendOutbox, expire };

export type PipelineActivities = Activities<Dependencies, typeof stages & typeof chores>;

export function pipelineActivities(dependencies: Dependencies): PipelineActivities {
  return { ...supervise(dependencies, stages, 'stage'), ...supervise(dependencies, chores, 'chore') };
}

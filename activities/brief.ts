import type { BriefCadence } from '../src/domain/email.ts';
import { queueBriefs as queue } from '../src/features/brief/email.ts';
import { briefScheduleName } from '../src/features/schedules/briefs.ts';
import { trackRun } from '../src/features/schedules/health.ts';
import type { Dependencies } from './dependencies.ts';

export function queueBriefs(dependencies: Dependencies, cadence: BriefCadence): Promise<{ queued: number }> {
  return trackRun(dependencies.db, briefScheduleName(cadence), () => queue(dependencies, cadence));
}

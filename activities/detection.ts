import { detectRises } from '../src/features/alerts/detect.ts';
import { scanClusters } from '../src/features/alerts/scan.ts';
import { forecastAll } from '../src/features/forecasts/forecast.ts';
import { sendCommitted } from '../src/features/ingest/send-committed.ts';
import { updateSituations } from '../src/features/situations/update.ts';
import type { Dependencies } from './dependencies.ts';

export async function detect(dependencies: Dependencies): Promise<{ series: number; raised: number }> {
  const result = await detectRises(dependencies);
  await updateSituations(dependencies);
  return result;
}

export async function scan(dependencies: Dependencies): Promise<{ raised: number }> {
  const result = await scanClusters(dependencies);
  await updateSituations(dependencies);
  return result;
}

export function forecast(dependencies: Dependencies): Promise<{ forecast: number }> {
  return forecastAll(dependencies);
}

export function sendOutbox(dependencies: Dependencies): Promise<void> {
  return sendCommitted(dependencies, []);
}

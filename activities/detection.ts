import { detectRises } from '../src/features/alerts/detect.ts';
import { scanClusters } from '../src/features/alerts/scan.ts';
import { forecastAll } from '../src/features/forecasts/forecast.ts';
import { sendCommitted } from '../src/features/ingest/send-committed.ts';
import type { Dependencies } from './dependencies.ts';

export function detect(dependencies: Dependencies): Promise<{ series: number; raised: number }> {
  return detectRises(dependencies);
}

export function scan(dependencies: Dependencies): Promise<{ raised: number }> {
  return scanClusters(dependencies);
}

export function forecast(dependencies: Dependencies): Promise<{ forecast: number }> {
  return forecastAll(dependencies);
}

export function sendOutbox(dependencies: Dependencies): Promise<void> {
  return sendCommitted(dependencies, []);
}

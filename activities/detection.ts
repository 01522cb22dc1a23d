import { announce } from '../src/pipeline/announce.ts';
import { detectRises } from '../src/pipeline/signals/detect.ts';
import { forecastAll } from '../src/pipeline/signals/forecast.ts';
import { scanClusters } from '../src/pipeline/signals/scan.ts';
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
  return announce(dependencies, []);
}

import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { identify, isRunning } from '../../platform/embedded/processes.ts';

const pathIn = (home: string): string => join(home, 'dashboard.json');

/** Tells other commands where this process serves the dashboard. The entry is valid while the process is running. */
export function saveDashboardUrl(home: string, url: string): void {
  mkdirSync(home, { recursive: true, mode: 0o700 });
  writeFileSync(pathIn(home), JSON.stringify({ url, ...identify(process.pid) }));
}

/** Leaves the file alone if another process that serves the same home has overwritten it. */
export function dropDashboardUrl(home: string, url: string): void {
  if (dashboardUrl(home) === url) rmSync(pathIn(home), { force: true });
}

export function dashboardUrl(home: string): string | null {
  try {
    const saved = JSON.parse(readFileSync(pathIn(home), 'utf8'));
    return isRunning(saved) ? saved.url : null;
  } catch {
    return null;
  }
}

import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function onPath(program: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, program)).find((path) => existsSync(path));
}

function javaVersion(): number {
  return Number(/version "(\d+)/.exec(spawnSync('java', ['-version'], { encoding: 'utf8' }).stderr ?? '')?.[1]);
}

/** What some suites need, and a developer's machine may lack. */
export const TOOLS = {
  kafka: {
    need: 'The Kafka tests need Java 17 or later and Maven on the PATH',
    isInstalled: () => javaVersion() >= 17 && onPath('mvn') !== undefined,
  },
  browser: {
    need: 'The browser tests need "chromium" on the PATH',
    isInstalled: () => onPath('chromium') !== undefined,
  },
};

/** Whether the tests that need this tool can run. Under CI they may not be skipped. */
export function runsWith(name: keyof typeof TOOLS): boolean {
  if (TOOLS[name].isInstalled()) return true;
  if (process.env.CI === 'true') throw new Error(`${TOOLS[name].need}, and may not be skipped under CI=true.`);
  return false;
}

import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { packagePath } from '../src/runtime/package-path.ts';

/** Runs the built command, and gives the seconds from its start to its exit. */
export async function timeCommand(home: string, ...args: string[]): Promise<number> {
  const started = performance.now();
  await promisify(execFile)(process.execPath, [packagePath('dist/tocsin.js'), '--home', home, ...args]);
  return (performance.now() - started) / 1000;
}

export async function medianOfFive(time: () => Promise<number>): Promise<number> {
  const times: number[] = [];
  while (times.length < 5) times.push(await time());
  return times.sort((a, b) => a - b)[2] ?? Number.NaN;
}

export async function inScratch<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'tocsin-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

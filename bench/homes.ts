import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import type { Counts } from '../src/domain/records/outcomes.ts';
import { ALL_SERVICES, type Context, withContext } from '../src/platform/context.ts';
import { packagePath } from '../src/platform/package-path.ts';
import { loadSettings } from '../src/settings.ts';
import { type Usage, watchUsage } from './usage.ts';

const commandIn = (home: string): string[] => [packagePath('dist/tocsin.js'), '--home', home, '--json'];

/** Runs the built command, and returns the seconds from its start to its exit. */
export async function timeCommand(home: string, ...args: string[]): Promise<number> {
  const started = performance.now();
  await promisify(execFile)(process.execPath, [...commandIn(home), ...args]);
  return (performance.now() - started) / 1000;
}

export interface Ingested extends Usage {
  seconds: number;
  counts: Counts;
}

export async function measureIngest(home: string, files: string[], command = 'ingest'): Promise<Ingested> {
  const started = performance.now();
  const running = promisify(execFile)(process.execPath, [...commandIn(home), command, ...files]);
  const usage = watchUsage(running.child.pid ?? 0);
  const { stdout } = await running.finally(usage);
  return { ...usage(), seconds: (performance.now() - started) / 1000, counts: JSON.parse(stdout) };
}

/** Keeps `tocsin up` running in a home while `work` runs. */
export async function whileUp<Result>(
  home: string,
  flags: string[],
  work: (up: { pid: number; url: string }) => Promise<Result>,
): Promise<Result> {
  const up = spawn(process.execPath, [...commandIn(home), 'up', ...flags], { stdio: ['ignore', 'pipe', 'ignore'] });
  const ended = once(up, 'exit');
  try {
    for await (const line of createInterface(up.stdout)) {
      return await work({ pid: up.pid ?? 0, url: JSON.parse(line).urls.dashboard });
    }
    throw new Error(`"tocsin up" exited during startup. Run it in ${home} to see why.`);
  } finally {
    up.kill('SIGINT');
    await ended;
  }
}

export async function medianOfFive(time: () => Promise<number>): Promise<number> {
  const times: number[] = [];
  while (times.length < 5) times.push(await time());
  return times.sort((a, b) => a - b)[2] ?? Number.NaN;
}

export async function inTempFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'tocsin-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function inHome<Result>(home: string, work: (context: Context) => Promise<Result>): Promise<Result> {
  return withContext(await loadSettings({ home }), ALL_SERVICES, console.error, work);
}

export function inNewHome<Result>(work: (context: Context) => Promise<Result>): Promise<Result> {
  return inTempFolder((home) => inHome(home, work));
}

export function writeLines(folder: string, records: object[]): string {
  const path = join(folder, 'records.jsonl');
  writeFileSync(path, records.map((record) => `${JSON.stringify(record)}\n`).join(''));
  return path;
}

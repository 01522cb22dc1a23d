import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import pg from 'pg';
import { onTestFinished, vi } from 'vitest';
import { defaultCache } from '../../src/platform/embedded/downloads/cache.ts';
import { readState, type ServerState } from '../../src/platform/embedded/home.ts';
import { identify, isRunning, type ProcessId } from '../../src/platform/embedded/processes.ts';
import type { Addresses } from '../../src/platform/embedded/service.ts';
import { joinStack, type Service, type Stack } from '../../src/platform/embedded/stack.ts';
import { packagePath } from '../../src/platform/package-path.ts';

/** Long enough for a first fetch on a slow line. */
export const LONG_WAIT = { timeout: 600_000 };

export function until<T>(condition: () => T | Promise<T>): Promise<NonNullable<T>> {
  return vi.waitUntil(condition, { timeout: 60_000, interval: 10 }) as Promise<NonNullable<T>>;
}

export function tempFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'tocsin-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export function setPath(path: string): void {
  vi.stubEnv('PATH', path);
  onTestFinished(() => void vi.unstubAllEnvs());
}

/** Puts shell scripts first on the PATH, each under a program's name. */
export function fakeTools(scripts: Record<string, string>): void {
  const folder = tempFolder();
  for (const [name, script] of Object.entries(scripts)) {
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  setPath(`${folder}${delimiter}${process.env.PATH}`);
}

export async function lease(home: string, ...services: Service[]): Promise<Stack> {
  const stack = await joinStack({ home, cache: defaultCache(), services });
  onTestFinished(() => stack.leave(), LONG_WAIT.timeout);
  return stack;
}

/** Starts another command in a process group of its own, as a shell would. */
export function command(home: string, ...services: Service[]): { child: ChildProcess; joined: Promise<Addresses> } {
  const child = spawn(process.execPath, ['--import', 'tsx', 'test/platform/embedded/command.ts', home, ...services], {
    cwd: packagePath(),
    detached: true,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const joined = once(createInterface({ input: child.stdout }), 'line').then(([line]) => JSON.parse(line));
  return { child, joined };
}

/** A process that has nothing to do with Tocsin. */
export function bystander(): ProcessId {
  const child = spawn('sleep', ['600'], { detached: true, stdio: 'ignore' });
  onTestFinished(() => void child.kill('SIGKILL'));
  return identify(child.pid as number) as ProcessId;
}

export function serverOf(home: string, service: Service): ServerState {
  return readState(home)?.servers[service] as ServerState;
}

export function supervisorOf(home: string): ProcessId {
  return readState(home)?.supervisor as ProcessId;
}

export function processesOf(home: string): ProcessId[] {
  return [supervisorOf(home), ...Object.values(readState(home)?.servers ?? {})];
}

export async function kill(...processes: ProcessId[]): Promise<void> {
  for (const { pid } of processes) process.kill(pid, 'SIGKILL');
  await until(() => !processes.some(isRunning));
}

export function successorOf(home: string, service: Service, old: ProcessId): Promise<ServerState> {
  return until(() => {
    const server = readState(home)?.servers[service];
    return server?.ready && server.pid !== old.pid ? server : undefined;
  });
}

export async function query(url: string | undefined, sql: string): Promise<Record<string, unknown>[]> {
  const client = new pg.Client(url).on('error', () => {});
  try {
    await client.connect();
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

export async function collections(
  url: string | undefined,
  create?: string,
  tenant = 'default_tenant',
): Promise<string[]> {
  const route = `${url}/api/v2/tenants/${tenant}/databases/default_database/collections`;
  const headers = { 'content-type': 'application/json', connection: 'close' };
  if (create) await fetch(route, { method: 'POST', headers, body: JSON.stringify({ name: create }) });
  const found = (await (await fetch(route, { headers })).json()) as { name: string }[];
  return found.map(({ name }) => name);
}

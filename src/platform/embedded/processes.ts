import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { TocsinError } from '../../domain/errors.ts';

/** A pid can be reused after its process exits. A pid together with a start time identifies a process uniquely. */
export interface ProcessId {
  pid: number;
  started: string;
}

function startTimeOnLinux(pid: number): string | undefined {
  const stat = unlessGone(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  if (!stat) return undefined;
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const [state, threads, ticks] = [fields[0], fields[17], fields[19]];
  // A zombie holds its ports and files until its last thread has ended.
  if ((state === 'Z' || state === 'X') && Number(threads) <= 1) return undefined;
  return `${readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim()}/${ticks}`;
}

function startTimeOnMac(pid: number): string | undefined {
  const env = { LC_ALL: 'C', TZ: 'UTC' };
  const { stdout } = spawnSync('/bin/ps', ['-o', 'stat=,lstart=', '-p', String(pid)], { encoding: 'utf8', env });
  return /^[^Z\s]\S*\s+(.+)$/.exec(stdout.trim())?.[1];
}

function unlessGone(read: () => string): string | undefined {
  try {
    return read();
  } catch (error) {
    if (['ENOENT', 'ESRCH', 'EACCES', 'EPERM'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

/** The process that has this pid now, if any. A zombie counts as gone. */
export function identify(pid: number): ProcessId | undefined {
  const started = process.platform === 'linux' ? startTimeOnLinux(pid) : startTimeOnMac(pid);
  return started === undefined ? undefined : { pid, started };
}

export function isRunning({ pid, started }: ProcessId): boolean {
  return identify(pid)?.started === started;
}

function pidsWorkingIn(folder: string, program: string): string[] {
  if (process.platform !== 'linux') {
    const found = spawnSync('/usr/sbin/lsof', ['-t', '-a', '-d', 'cwd', '-c', program, folder], { encoding: 'utf8' });
    return found.stdout.match(/\d+/g) ?? [];
  }
  return readdirSync('/proc').filter(
    (pid) =>
      /^\d+$/.test(pid) &&
      unlessGone(() => readlinkSync(`/proc/${pid}/cwd`)) === folder &&
      unlessGone(() => readFileSync(`/proc/${pid}/comm`, 'utf8')) === `${program}\n`,
  );
}

/** The processes of one program whose working directory is this real path. */
export function workingIn(folder: string, program: string): ProcessId[] {
  return pidsWorkingIn(folder, program).flatMap((pid) => identify(Number(pid)) ?? []);
}

export async function endsWithin(id: ProcessId, ms: number): Promise<boolean> {
  const deadline = performance.now() + ms;
  while (isRunning(id)) {
    if (performance.now() > deadline) return false;
    await sleep(5);
  }
  return true;
}

function signalGroup(id: ProcessId, signal: NodeJS.Signals): void {
  if (!isRunning(id)) return;
  // A server leads a process group that includes its children. A newly forked Postgres backend does not lead one yet.
  for (const target of [-id.pid, id.pid]) {
    try {
      process.kill(target, signal);
      return;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
    }
  }
}

/** Terminates a process, unless its pid has been reused, and waits until it has exited. */
export async function endProcess(
  id: ProcessId,
  graceful?: { signal: NodeJS.Signals; withinMs: number },
): Promise<void> {
  if (graceful) {
    signalGroup(id, graceful.signal);
    if (await endsWithin(id, graceful.withinMs)) return;
  }
  signalGroup(id, 'SIGKILL');
  if (!(await endsWithin(id, 30_000))) {
    throw new TocsinError(`Process ${id.pid} is still running after kill -9. Check that its disk is responding.`);
  }
}

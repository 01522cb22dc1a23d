import { spawn } from 'node:child_process';
import { identify, type ProcessId } from '../processes.ts';
import { appendLog } from './server-log.ts';

const KEPT_CHARACTERS = 16_384;

export interface Command {
  argv: string[];
  env?: Record<string, string>;
}

export interface Child {
  id: ProcessId;
  /** How it ended: `exit status 1`, or a signal's name. */
  ended: Promise<string>;
  /** The most recent part of its output. */
  output(): string;
}

/**
 * Starts a program in its own process group. A shell delays the start until `record` has saved the pid, so whenever the
 * supervisor is killed, the next supervisor knows about every process left behind.
 */
export async function startChild(
  { argv, env }: Command,
  options: { cwd: string; log: string; record(id: ProcessId): void },
): Promise<Child> {
  // The user's PG*, TEMPORAL_*, CHROMA_* and OTEL_* variables are meant for other servers.
  const { PATH, LD_LIBRARY_PATH, TMPDIR } = process.env;
  const child = spawn('/bin/sh', ['-c', 'read go && exec "$@"', 'sh', ...argv], {
    cwd: options.cwd,
    detached: true,
    env: { PATH, LD_LIBRARY_PATH, TMPDIR, HOME: options.cwd, LC_ALL: 'C', TZ: 'UTC', ...env },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => {
      output = (output + text).slice(-KEPT_CHARACTERS);
      appendLog(options.log, text);
    });
  }
  // Not 'close', which would wait for Postgres's orphaned backends. setImmediate lets the final output be read first.
  const ended = new Promise<string>((resolve) => {
    child.once('exit', (code, signal) => setImmediate(resolve, signal ?? `exit status ${code}`));
  });
  await new Promise((resolve, reject) => child.once('spawn', resolve).once('error', reject));
  child.stdin.on('error', () => {});
  try {
    const id = identify(child.pid as number);
    if (!id) throw new Error(`${argv[0]} was killed as it started`);
    options.record(id);
    child.stdin.write('\n');
    return { id, ended, output: () => output };
  } finally {
    child.stdin.end();
  }
}

import {
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import type { ProcessId } from './processes.ts';
import { requireWritable } from './requirements/requirements.ts';
import type { Service } from './service.ts';

export interface ServerState extends ProcessId {
  ports: number[];
  ready: boolean;
}

/** The contents of `stack.json`. Only the supervisor writes the file, and removes it after stopping every server. */
export interface StackState {
  home: string;
  supervisor: ProcessId & { port: number; token: string };
  servers: Partial<Record<Service, ServerState>>;
}

const statePath = (home: string): string => join(home, 'stack.json');
export const lockPath = (home: string): string => join(home, 'stack.lock');
export const logPath = (home: string, name: Service | 'supervisor'): string => join(home, 'logs', `${name}.log`);

/** Creates the home folder, accessible only to this user, and returns its real path. */
export function openHome(home: string): string {
  requireWritable('home', home);
  mkdirSync(home, { recursive: true, mode: 0o700 });
  // A non-empty folder, such as /tmp, keeps its mode. The files that the servers write in it are private anyway.
  if (readdirSync(home).length === 0) chmodSync(home, 0o700);
  mkdirSync(join(home, 'logs'), { recursive: true, mode: 0o700 });
  return realpathSync(home);
}

export function readState(home: string): StackState | undefined {
  try {
    const state: StackState = JSON.parse(readFileSync(statePath(home), 'utf8'));
    // In a copied home folder, the state file still lists the original's processes.
    return state.home === realpathSync(home) ? state : undefined;
  } catch {
    // The file is missing, or was truncated by a power failure. In both cases no process is running.
    return undefined;
  }
}

export function writeState(state: StackState): void {
  const path = statePath(state.home);
  writeFileSync(`${path}.new`, `${JSON.stringify(state, null, 2)}\n`, { mode: 0o600 });
  renameSync(`${path}.new`, path);
}

export function removeState(home: string): void {
  rmSync(statePath(home), { force: true });
}

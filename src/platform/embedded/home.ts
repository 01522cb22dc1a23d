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

/** What `stack.json` holds. The supervisor alone writes it, and removes it when it has stopped every server. */
export interface StackState {
  home: string;
  supervisor: ProcessId & { port: number; token: string };
  servers: Partial<Record<Service, ServerState>>;
}

const statePath = (home: string): string => join(home, 'stack.json');
export const lockPath = (home: string): string => join(home, 'stack.lock');
export const logPath = (home: string, name: Service | 'supervisor'): string => join(home, 'logs', `${name}.log`);

/** Makes the home, closed to others, and gives its real path. */
export function openHome(home: string): string {
  requireWritable('home', home);
  mkdirSync(home, { recursive: true, mode: 0o700 });
  // A folder that holds other things, such as /tmp, keeps its mode. What the servers write in it is closed anyway.
  if (readdirSync(home).length === 0) chmodSync(home, 0o700);
  mkdirSync(join(home, 'logs'), { recursive: true, mode: 0o700 });
  return realpathSync(home);
}

export function readState(home: string): StackState | undefined {
  try {
    const state: StackState = JSON.parse(readFileSync(statePath(home), 'utf8'));
    // The file in a copy of a home names the processes of the original.
    return state.home === realpathSync(home) ? state : undefined;
  } catch {
    // Absent, or cut short by a power failure, which left no process either.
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

import type { Addresses } from '../service.ts';
import type { Child, Command } from './child.ts';

export interface ServerEnvironment {
  /** The server's data folder. */
  folder: string;
  /** The cache folder that holds the server's binary. */
  binary: string;
  ports: number[];
  /** Runs a setup command to completion. It is tracked and logged like the server itself. */
  run(command: Command): Promise<void>;
}

export interface Launch extends Command {
  addresses: Addresses;
  /** True once this specific process responds, as opposed to any process on its port. */
  isReady(child: Child): Promise<boolean>;
  /** How long `isReady` may stay false. The default is a minute. */
  startTimeoutMs?: number;
  /** If this file is deleted after the server is ready, the server is restarted. */
  database?: string;
  /** Resolves, with the reason, when the server is running but needs a restart. The signal ends the watch. */
  untilStuck?(signal: AbortSignal): Promise<string>;
}

/** What the supervisor must know to run one kind of server. */
export interface ServerDefinition {
  /** Prepares the data folder for a start, whatever state a crash or a user has left it in. */
  prepare(environment: ServerEnvironment): Promise<Launch>;
  /** How to stop the server gracefully. If this is unset, or the time runs out, the server is killed. */
  stop?: { signal: NodeJS.Signals; withinMs: number };
  /** Terminates the processes that a killed server leaves outside its process group. */
  endOrphans?(folder: string): Promise<void>;
}

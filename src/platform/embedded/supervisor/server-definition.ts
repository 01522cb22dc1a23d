import type { Addresses } from '../service.ts';
import type { Child, Command } from './child.ts';

export interface Site {
  /** The server's data folder. */
  folder: string;
  /** The cache folder that holds its program. */
  binary: string;
  ports: number[];
  /** Runs a set-up command to its end, watched like the server itself. */
  run(command: Command): Promise<void>;
}

export interface Launch extends Command {
  addresses: Addresses;
  /** True once this very process answers, and not merely something on its port. */
  isReady(child: Child): Promise<boolean>;
  /** Once the server is ready, the loss of this file makes it start again. */
  database?: string;
}

/** What the supervisor must know to run one kind of server. */
export interface Recipe {
  /** Makes the data folder fit to start from, whatever a crash or a user has left of it. */
  prepare(site: Site): Promise<Launch>;
  /** How to ask it to stop. Without this, or when the time is up, it is killed. */
  stop?: { signal: NodeJS.Signals; withinMs: number };
  /** Ends the processes that a killed server leaves outside its process group. */
  endOrphans?(folder: string): Promise<void>;
}

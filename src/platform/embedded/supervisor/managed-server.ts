import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, TocsinError } from '../../../domain/errors.ts';
import { fullDisks } from '../disks.ts';
import { logPath, type ServerState } from '../home.ts';
import { claimPort, isFree, type PortClaim } from '../ports.ts';
import { endProcess, isRunning, type ProcessId } from '../processes.ts';
import { lastLines } from '../run-tool.ts';
import { type Addresses, type Service, TITLES, USUAL_PORTS } from '../service.ts';
import { type Child, type Command, startChild } from './child.ts';
import type { Launch, ServerDefinition } from './server-definition.ts';

const START_TIMEOUT_MS = 60_000;
/** A retry recovers from losing a race for a port, or from a kill during startup. */
const ATTEMPTS = 3;
/** A server that has run this long is no longer considered to be in a crash loop. */
const STABLE_MS = 5000;
const MAX_BACKOFF_MS = 5000;

export interface ManagedServerOptions {
  home: string;
  service: Service;
  definition: ServerDefinition;
  /** The server process that a killed supervisor left behind, if any. */
  leftover: ServerState | undefined;
  save(state: ServerState): void;
  log(line: string): void;
}

/** Keeps one server running, from the first request for it until `stop`. */
export class ManagedServer {
  /** Set when the server first becomes ready. */
  addresses: Addresses | undefined;
  readonly #options: ManagedServerOptions;
  readonly #folder: string;
  readonly #stopping = new AbortController();
  readonly #leftoverStopped: Promise<void>;
  #claims: PortClaim[] = [];
  #process: ProcessId | undefined;
  #restartLoop: Promise<void> | undefined;
  #waiters: { resolve(): void; reject(error: unknown): void }[] = [];
  #isUp = false;

  constructor(options: ManagedServerOptions) {
    this.#options = options;
    this.#folder = join(options.home, options.service);
    this.#process = options.leftover;
    this.#leftoverStopped = this.#terminate();
  }

  /** Resolves when the server is ready, starting it if necessary. */
  ready(binary: string): Promise<void> {
    if (this.#isUp && this.#process && isRunning(this.#process)) return Promise.resolve();
    this.#restartLoop ??= this.#keepRunning(binary);
    return new Promise((resolve, reject) => this.#waiters.push({ resolve, reject }));
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#leftoverStopped;
    await this.#terminate();
    await this.#restartLoop;
  }

  async #keepRunning(binary: string): Promise<void> {
    const { signal } = this.#stopping;
    await this.#leftoverStopped;
    let [crashes, failures] = [0, 0];
    while (!signal.aborted) {
      try {
        const ranMs = await this.#runOnce(binary);
        [crashes, failures] = [ranMs > STABLE_MS ? 0 : crashes + 1, 0];
      } catch (error) {
        if (signal.aborted) break;
        this.#options.log(messageOf(error));
        await this.#terminate();
        crashes++;
        if (++failures >= ATTEMPTS && this.#giveUp(error)) return;
      }
      if (crashes >= ATTEMPTS) {
        await sleep(Math.min(100 * 2 ** (crashes - ATTEMPTS), MAX_BACKOFF_MS), undefined, { signal }).catch(() => {});
      }
    }
  }

  /** Rejects the waiting callers. A server that has been ready before is still in use, so retries continue for it. */
  #giveUp(error: unknown): boolean {
    for (const { reject } of this.#waiters.splice(0)) reject(error);
    if (this.addresses) return false;
    this.#restartLoop = undefined;
    return true;
  }

  /** Runs the server until it exits. Returns how long it was ready, in ms, and throws if it never became ready. */
  async #runOnce(binary: string): Promise<number> {
    const { service, definition, log } = this.#options;
    // Once a server has been ready, commands hold its address, so its ports must not change.
    if (!this.addresses) await this.#claimPorts();
    const ports = this.#claims.map(({ port }) => port);
    const run = (command: Command): Promise<void> => this.#runSetup(command);
    const [full] = fullDisks(this.#options.home, [service]);
    if (full) throw full;
    const launch = await definition.prepare({ folder: this.#folder, binary, ports, run });
    const child = await this.#start(launch);
    await this.#untilReady(launch, child);

    const since = performance.now();
    this.#save(child.id, true);
    this.addresses = launch.addresses;
    this.#isUp = true;
    log(`${TITLES[service]} is listening on port ${ports.join(' and ')}, as process ${child.id.pid}`);
    for (const { resolve } of this.#waiters.splice(0)) resolve();

    const exitReason = await this.#untilLost(launch, child);
    this.#isUp = false;
    log(`${TITLES[service]} has stopped: ${exitReason}`);
    await this.#terminate();
    return performance.now() - since;
  }

  async #claimPorts(): Promise<void> {
    const { leftover, service } = this.#options;
    for (const [index, wanted] of (leftover?.ports ?? USUAL_PORTS[service]).entries()) {
      const held = this.#claims[index];
      if (held && (await isFree(held.port))) continue;
      this.#claims[index] = await claimPort(wanted);
      held?.release();
    }
  }

  #start(command: Command): Promise<Child> {
    const { home, service } = this.#options;
    const record = (id: ProcessId): void => {
      this.#stopping.signal.throwIfAborted();
      this.#process = id;
      this.#save(id, false);
    };
    return startChild(command, { cwd: home, log: logPath(home, service), record });
  }

  async #runSetup(command: Command): Promise<void> {
    const child = await this.#start(command);
    const exitReason = await child.ended;
    if (exitReason !== 'exit status 0') throw this.#failure(`could not be set up (${exitReason})`, child);
  }

  async #untilReady(launch: Launch, child: Child): Promise<void> {
    const timeoutMs = launch.startTimeoutMs ?? START_TIMEOUT_MS;
    const deadline = performance.now() + timeoutMs;
    while (!(await launch.isReady(child).catch(() => false))) {
      const exitReason = await Promise.race([child.ended, sleep(10)]);
      if (exitReason) throw this.#failure(`exited during startup (${exitReason})`, child);
      if (performance.now() > deadline) throw this.#failure(`did not become ready in ${timeoutMs / 1000} s`, child);
    }
  }

  /** A server whose database was deleted keeps writing to the unlinked file, and so counts as lost. */
  #untilLost({ database, untilStuck }: Launch, child: Child): Promise<string> {
    const watching = new AbortController();
    let timer: NodeJS.Timeout;
    const deleted = new Promise<string>((resolve) => {
      timer = setInterval(() => database && !existsSync(database) && resolve(`${database} was deleted`), 250);
    });
    return Promise.race([child.ended, deleted, ...(untilStuck ? [untilStuck(watching.signal)] : [])]).finally(() => {
      clearInterval(timer);
      watching.abort();
    });
  }

  async #terminate(): Promise<void> {
    const { definition } = this.#options;
    if (this.#process) await endProcess(this.#process, definition.stop);
    await definition.endOrphans?.(this.#folder);
  }

  #save(id: ProcessId, ready: boolean): void {
    this.#options.save({ ...id, ports: this.#claims.map(({ port }) => port), ready });
  }

  #failure(what: string, child: Child): TocsinError {
    const { home, service } = this.#options;
    const fix = `See ${logPath(home, service)}, and run "tocsin doctor".`;
    return new TocsinError([`${TITLES[service]} ${what}.`, lastLines(child.output()), fix].filter(Boolean).join('\n'));
  }
}

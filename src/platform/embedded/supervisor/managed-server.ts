import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, TocsinError } from '../../../domain/errors.ts';
import { logPath, type ServerState } from '../home.ts';
import { claimPort, isFree, type PortClaim } from '../ports.ts';
import { endProcess, isRunning, type ProcessId } from '../processes.ts';
import { lastLines } from '../run-tool.ts';
import { type Addresses, type Service, TITLES, USUAL_PORTS } from '../service.ts';
import { type Child, type Command, startChild } from './child.ts';
import type { Launch, Recipe } from './server-definition.ts';

const START_MS = 60_000;
/** A second try cures a lost race for a port, or a kill during the start. */
const TRIES = 3;
/** A server that has run this long is no longer one that keeps dying. */
const STEADY_MS = 5000;
const MAX_BACKOFF_MS = 5000;

export interface KeeperOptions {
  home: string;
  service: Service;
  recipe: Recipe;
  /** What a killed supervisor left. */
  stray: ServerState | undefined;
  save(state: ServerState): void;
  note(line: string): void;
}

/** Keeps one server running, from the first request for it until `stop`. */
export class Keeper {
  /** Known from the first time that the server answers. */
  addresses: Addresses | undefined;
  readonly #options: KeeperOptions;
  readonly #folder: string;
  readonly #stopping = new AbortController();
  readonly #swept: Promise<void>;
  #claims: PortClaim[] = [];
  #process: ProcessId | undefined;
  #keeping: Promise<void> | undefined;
  #waiters: { resolve(): void; reject(error: unknown): void }[] = [];
  #isUp = false;

  constructor(options: KeeperOptions) {
    this.#options = options;
    this.#folder = join(options.home, options.service);
    this.#process = options.stray;
    this.#swept = this.#end();
  }

  /** Resolves when the server answers. */
  ready(binary: string): Promise<void> {
    if (this.#isUp && this.#process && isRunning(this.#process)) return Promise.resolve();
    this.#keeping ??= this.#keep(binary);
    return new Promise((resolve, reject) => this.#waiters.push({ resolve, reject }));
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#swept;
    await this.#end();
    await this.#keeping;
  }

  async #keep(binary: string): Promise<void> {
    const { signal } = this.#stopping;
    await this.#swept;
    let [deaths, failures] = [0, 0];
    while (!signal.aborted) {
      try {
        const ranMs = await this.#serve(binary);
        [deaths, failures] = [ranMs > STEADY_MS ? 0 : deaths + 1, 0];
      } catch (error) {
        if (signal.aborted) break;
        this.#options.note(messageOf(error));
        await this.#end();
        deaths++;
        if (++failures >= TRIES && this.#giveUp(error)) return;
      }
      if (deaths >= TRIES) {
        await sleep(Math.min(100 * 2 ** (deaths - TRIES), MAX_BACKOFF_MS), undefined, { signal }).catch(() => {});
      }
    }
  }

  /** Fails those who wait. A server that has answered before is still in use, so the tries go on. */
  #giveUp(error: unknown): boolean {
    for (const { reject } of this.#waiters.splice(0)) reject(error);
    if (this.addresses) return false;
    this.#keeping = undefined;
    return true;
  }

  /** One life of the server. Gives how long it answered, and throws if it never did. */
  async #serve(binary: string): Promise<number> {
    const { service, recipe, note } = this.#options;
    // Commands hold the address of a server that has answered, so from then on its ports are fixed.
    if (!this.addresses) await this.#claimPorts();
    const ports = this.#claims.map(({ port }) => port);
    const run = (command: Command): Promise<void> => this.#run(command);
    const launch = await recipe.prepare({ folder: this.#folder, binary, ports, run });
    const child = await this.#start(launch);
    await this.#untilReady(launch, child);

    const since = performance.now();
    this.#save(child.id, true);
    this.addresses = launch.addresses;
    this.#isUp = true;
    note(`${TITLES[service]} answers on port ${ports.join(' and ')}, as process ${child.id.pid}`);
    for (const { resolve } of this.#waiters.splice(0)) resolve();

    const how = await this.#untilLost(launch, child);
    this.#isUp = false;
    note(`${TITLES[service]} has ended: ${how}`);
    await this.#end();
    return performance.now() - since;
  }

  async #claimPorts(): Promise<void> {
    const { stray, service } = this.#options;
    for (const [index, wanted] of (stray?.ports ?? USUAL_PORTS[service]).entries()) {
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

  async #run(command: Command): Promise<void> {
    const child = await this.#start(command);
    const how = await child.ended;
    if (how !== 'exit status 0') throw this.#failure(`could not be set up (${how})`, child);
  }

  async #untilReady(launch: Launch, child: Child): Promise<void> {
    const deadline = performance.now() + START_MS;
    while (!(await launch.isReady(child).catch(() => false))) {
      const how = await Promise.race([child.ended, sleep(10)]);
      if (how) throw this.#failure(`ended as it started (${how})`, child);
      if (performance.now() > deadline) throw this.#failure(`did not answer in ${START_MS / 1000} s`, child);
    }
  }

  /** A server whose database was deleted goes on writing to the unlinked file, and so counts as lost. */
  #untilLost({ database }: Launch, child: Child): Promise<string> {
    let timer: NodeJS.Timeout;
    const deleted = new Promise<string>((resolve) => {
      timer = setInterval(() => database && !existsSync(database) && resolve(`${database} was deleted`), 250);
    });
    return Promise.race([child.ended, deleted]).finally(() => clearInterval(timer));
  }

  async #end(): Promise<void> {
    const { recipe } = this.#options;
    if (this.#process) await endProcess(this.#process, recipe.stop);
    await recipe.endOrphans?.(this.#folder);
  }

  #save(id: ProcessId, ready: boolean): void {
    this.#options.save({ ...id, ports: this.#claims.map(({ port }) => port), ready });
  }

  #failure(what: string, child: Child): TocsinError {
    const { home, service } = this.#options;
    const cure = `See ${logPath(home, service)}, and run "tocsin doctor".`;
    return new TocsinError([`${TITLES[service]} ${what}.`, lastLines(child.output()), cure].filter(Boolean).join('\n'));
  }
}

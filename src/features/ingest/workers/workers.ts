import { type ChildProcess, fork } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, mkdirSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { TocsinError, UsageError } from '../../../domain/errors.ts';
import type { Counts } from '../../../domain/records/outcomes.ts';
import type { Context } from '../../../platform/context.ts';
import { openPrivateLog } from '../../../platform/files/private-log.ts';
import { packagePath } from '../../../platform/package-path.ts';
import { ROLES, type Role, runningWorkers } from '../../../platform/postgres/worker-presence.ts';
import { retryDuringOutage, STARTUP_RETRY_MS } from '../../../platform/retry.ts';
import type { Settings } from '../../../platform/settings/schema.ts';
import type { Collection } from '../../../platform/vectors/collection.ts';
import { claimCollection, collectionOf, modelFolder } from '../../indexing/index.ts';

const RESTART_MS = 500;
const PIPELINE_FLAGS = [
  // The analysis of a page of records is garbage by the next page. In a young generation this large, it is never copied.
  '--max-semi-space-size=32',
  // By default, V8 lets the heap grow to as much as four times the live data between full collections.
  '--heap-growing-percent=50',
];
const KILL_MS = 4000;
const MAX_LOG_BYTES = 10 * 2 ** 20;

/** Sent to a worker over IPC, because settings contain passwords and other users can read process arguments. */
export interface WorkerConfig {
  continuous: boolean;
  settings: Settings;
  signature: number;
}

/** One attempt of an activity. */
export interface Attempt {
  stage: string;
  seconds: number;
  failure?: 'outage' | 'error';
  /** Set when the attempt committed a batch. */
  counts?: Counts;
}

export type WorkerReport =
  { is: 'ready' } | { is: 'failed'; error: string; outage: boolean } | ({ is: 'attempt' } & Attempt);

export interface WorkerOptions {
  /** Whether the workers watch the log for new messages. */
  continuous: boolean;
  logTo: 'file' | 'stderr';
  onAttempt?(attempt: Attempt): void;
}

/** The worker processes that one command starts, and restarts when they die. */
export class Workers {
  private readonly roles = new Set<Role>();
  private readonly children = new Set<ChildProcess>();
  private stopped = false;

  private constructor(
    private readonly context: Context,
    private readonly collection: Collection,
    private readonly config: WorkerConfig,
    private readonly options: WorkerOptions,
  ) {}

  static async prepare(context: Context, options: WorkerOptions): Promise<Workers> {
    const collection = await collectionOf(context);
    const { kafkaServers, kafkaGroup, topics, dedupeDays } = context.settings;
    // The brokers' addresses are left out, because they may differ between machines.
    const shared = [kafkaServers && [kafkaGroup, topics?.toSorted()], collection.name, collection.model, dedupeDays];
    const signature = createHash('sha256').update(JSON.stringify(shared)).digest().readUInt32BE() >>> 1;
    const settings = { ...context.settings, embeddingModel: collection.model };
    return new Workers(context, collection, { continuous: options.continuous, settings, signature }, options);
  }

  /** The roles that have a running worker, on this machine or another. */
  async running(): Promise<Role[]> {
    return (await runningWorkers(this.context.db)).map(({ role }) => role);
  }

  /** The roles that have no running worker on any machine. Throws if running workers have different settings. */
  async missing(): Promise<Role[]> {
    const running = await runningWorkers(this.context.db);
    if (running.some(({ signature }) => signature !== this.config.signature)) {
      throw new UsageError(
        'Workers with a different log, topics, collection, model or dedupe window are running for this home. ' +
          'Stop them, or run this command with the same settings. To share settings, put them in tocsin.yaml in the home.',
      );
    }
    return ROLES.filter((role) => !this.roles.has(role) && !running.some((worker) => worker.role === role));
  }

  /** Resolves when all the started workers are ready. */
  async start(roles: Role[]): Promise<void> {
    if (roles.length === 0) return;
    for (const role of roles) this.roles.add(role);
    if (roles.includes('embedding')) await modelFolder(this.context, this.collection.model);
    const instances = (role: Role): Role[] =>
      Array(role === 'embedding' ? this.config.settings.embeddingWorkers : 1).fill(role);
    await Promise.all(roles.flatMap(instances).map((role) => this.launch(role, false)));
    // Done last, so that the collection is never tied to a model that fails to load.
    await retryDuringOutage(() => claimCollection(this.context, this.collection), {
      report: this.context.report,
      ms: STARTUP_RETRY_MS,
    });
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await Promise.all(
      [...this.children].map(async (child) => {
        const timer = setTimeout(() => child.kill('SIGKILL'), KILL_MS);
        child.kill('SIGTERM');
        await once(child, 'exit');
        clearTimeout(timer);
      }),
    );
  }

  /**
   * Rejects if the first start fails, except in an outage, since the user must fix the cause. Otherwise restarts on
   * exit.
   */
  private launch(role: Role, hasRun: boolean): Promise<void> {
    if (this.stopped) return Promise.resolve();
    const log = this.options.logTo === 'file' ? this.openLog() : 'inherit';
    // In a process group of its own, so that Ctrl-C reaches only the command, which stops things in order.
    const child = fork(packagePath('dist', `${role}-worker.js`), {
      detached: true,
      execArgv: role === 'pipeline' ? PIPELINE_FLAGS : [],
      stdio: ['ignore', 'ignore', log, 'ipc'],
    });
    if (typeof log === 'number') closeSync(log);
    this.children.add(child);
    child.send(this.config, () => {});
    return new Promise((resolve, reject) => {
      let ran = hasRun;
      let failure = `The ${role} worker exited during startup. Its log is in ${this.logPath()}.`;
      child.on('message', (report: WorkerReport) => {
        if (report.is === 'attempt') this.options.onAttempt?.(report);
        else if (report.is === 'failed') [failure, ran] = [report.error, ran || report.outage];
        else {
          ran = true;
          resolve();
        }
      });
      child.once('error', reject).once('exit', (_code, signal) => {
        this.children.delete(child);
        if (this.stopped) resolve();
        else if (!ran && signal !== 'SIGKILL') reject(new TocsinError(failure));
        else setTimeout(() => this.launch(role, ran).then(resolve, reject), RESTART_MS);
      });
    });
  }

  private logPath(): string {
    return join(this.config.settings.home, 'logs', 'workers.log');
  }

  private openLog(): number {
    mkdirSync(join(this.logPath(), '..'), { recursive: true, mode: 0o700 });
    const full = (statSync(this.logPath(), { throwIfNoEntry: false })?.size ?? 0) > MAX_LOG_BYTES;
    if (full) truncateSync(this.logPath());
    return openPrivateLog(this.logPath());
  }
}

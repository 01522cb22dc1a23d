import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type LogLevel,
  NativeConnection,
  Runtime,
  TransportError,
  Worker,
  type WorkerOptions,
} from '@temporalio/worker';
import { type Logger, pino } from 'pino';
import { messageOf, Outage } from '../src/domain/errors.ts';
import type { Attempt, WorkerConfig, WorkerReport } from '../src/features/ingest/workers/workers.ts';
import { type Context, openContext } from '../src/platform/context.ts';
import { outageOf } from '../src/platform/outages.ts';
import { type Role, registerWorker } from '../src/platform/postgres/worker-presence.ts';
import { temporalOptions } from '../src/platform/temporal/client.ts';

const START_TIMEOUT_MS = 60_000;
const STOP_MS = 1500;

type Prepare = (context: Context, logger: Logger, config: WorkerConfig) => Promise<WorkerOptions | WorkerOptions[]>;

/** Runs this process as a Temporal worker, configured by the parent command, until that command exits. */
export async function serve(role: Role, prepare: Prepare): Promise<void> {
  const workers: Worker[] = [];
  const stop = async (): Promise<void> => {
    const running = workers.filter((worker) => worker.getState() === 'RUNNING');
    for (const worker of running) worker.shutdown();
    const deadline = performance.now() + STOP_MS;
    while (running.some(isBusy) && performance.now() < deadline) await sleep(20);
    // Any activity that is interrupted here will be retried.
    process.exit(0);
  };
  process.once('disconnect', stop).once('SIGTERM', stop).once('SIGINT', stop);
  if (!process.connected) return;

  const [config] = (await once(process, 'message')) as [WorkerConfig];
  const { settings } = config;
  const logger = pino(
    {
      level: settings.logLevel,
      formatters: { level: (level) => ({ level }) },
      timestamp: pino.stdTimeFunctions.isoTime,
    },
    pino.destination(2),
  ).child({ role });
  try {
    routeTemporalLogs(logger);
    const context = await openContext(settings, [], (line) => logger.info(line));
    const shared = {
      connection: await withStartDeadline(NativeConnection.connect(temporalOptions(settings))),
      namespace: settings.temporalNamespace,
      maxHeartbeatThrottleInterval: '2 seconds',
    } as const;
    for (const options of [await prepare(context, logger, config)].flat())
      workers.push(await withStartDeadline(Worker.create({ ...shared, ...options })));
    await registerWorker(context.db, role, config.signature);
    reportToParent({ is: 'ready' });
    logger.info('worker started');
    await Promise.all(workers.map((worker) => worker.run()));
    process.exit(0);
  } catch (error) {
    const outage = outageOf(error) !== undefined || error instanceof TransportError;
    logger.error({ cause: messageOf(error) }, 'worker failed');
    reportToParent({ is: 'failed', error: messageOf(error), outage }, () => process.exit(1));
  }
}

/** An idle worker that has been told to stop may still wait for its polls to end, which is of no use to anyone. */
function isBusy(worker: Worker): boolean {
  const { numInFlightActivities, numInFlightWorkflowActivations } = worker.getStatus();
  return numInFlightActivities + numInFlightWorkflowActivations > 0;
}

/** The worker's own connection sets no deadline while it starts. After an outage, the command starts a new worker. */
function withStartDeadline<Result>(call: Promise<Result>): Promise<Result> {
  const timeout = sleep(START_TIMEOUT_MS, undefined, { ref: false }).then(() => {
    throw new Outage('Temporal', `no response for ${START_TIMEOUT_MS / 1000} s`);
  });
  return Promise.race([call, timeout]);
}

export function onAttempt(attempt: Attempt): void {
  reportToParent({ is: 'attempt', ...attempt });
}

function reportToParent(report: WorkerReport, then: () => void = () => {}): void {
  process.send?.(report, undefined, undefined, then);
}

function routeTemporalLogs(logger: Logger): void {
  // Failed activities log their own line, and the SDK's other messages are useful only for debugging.
  const log = (level: LogLevel, message: string, meta?: Record<string, unknown>): void => {
    const cause = meta?.error === undefined ? undefined : messageOf(meta.error);
    const isError = level === 'ERROR' || message === 'Failing workflow task';
    logger[isError ? 'error' : 'debug']({ workflow: meta?.workflowId, cause }, message);
  };
  const at = (level: LogLevel) => log.bind(null, level);
  Runtime.install({
    shutdownSignals: [],
    logger: { log, trace: () => {}, debug: () => {}, info: at('INFO'), warn: at('WARN'), error: at('ERROR') },
    telemetryOptions: { logging: { filter: { core: 'WARN', other: 'ERROR' }, forward: {} } },
  });
}

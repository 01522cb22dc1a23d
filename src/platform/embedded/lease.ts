import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync, existsSync } from 'node:fs';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { TocsinError } from '../../domain/errors.ts';
import { openPrivateLog } from '../files/private-log.ts';
import { packagePath } from '../package-path.ts';
import { lockPath, logPath, readState, type StackState } from './home.ts';
import { isLocked } from './lock.ts';
import { endsWithin, isRunning } from './processes.ts';
import { encode, type Grant, type LeaseRequest, type ReleaseReply } from './protocol.ts';
import { type Addresses, LOOPBACK } from './service.ts';

const SUPERVISOR_TIMEOUT_MS = 60_000;
/** Longer than the supervisor waits for any server, so only a hung supervisor hits this timeout. */
const GRANT_TIMEOUT_MS = 240_000;

export interface Lease {
  addresses: Addresses;
  /** Settles when the connection ends, for whatever reason. */
  closed: Promise<void>;
  /** Returns false if the supervisor died before it could answer. */
  release(): Promise<boolean>;
}

/**
 * Takes a lease from the home's supervisor, starting one if necessary. Resolves once the requested servers are ready.
 */
export async function takeLease(home: string, binaries: LeaseRequest['binaries']): Promise<Lease> {
  const deadline = performance.now() + SUPERVISOR_TIMEOUT_MS;
  let launched: ChildProcess | undefined;
  do {
    const supervisor = readState(home)?.supervisor;
    const lease = supervisor && isRunning(supervisor) && (await request(supervisor, binaries));
    if (lease) return lease;
    if (launched?.exitCode) break;
    const isLaunching = launched?.exitCode === null && launched.signalCode === null;
    if (!isLaunching && !isLocked(lockPath(home))) launched = launchSupervisor(home);
    await sleep(10);
  } while (performance.now() < deadline);
  throw new TocsinError(
    `The supervisor of the embedded servers did not start. See ${logPath(home, 'supervisor')}, and run "tocsin doctor".`,
  );
}

function launchSupervisor(home: string): ChildProcess {
  const script = packagePath('dist', 'supervisor.js');
  if (!existsSync(script)) throw new TocsinError(`${script} is missing. Run "npm run build".`);
  const log = openPrivateLog(logPath(home, 'supervisor'));
  // Detached, so that Ctrl-C does not reach it. NODE_OPTIONS is cleared because it may name a debugger port or a
  // loader.
  const child = spawn(process.execPath, [script, home], {
    detached: true,
    stdio: ['ignore', log, log],
    cwd: home,
    env: { ...process.env, NODE_OPTIONS: undefined },
  });
  closeSync(log);
  // A failed spawn shows in the exit code.
  child.on('error', () => {}).unref();
  return child;
}

/** Returns undefined if the supervisor is shutting down. */
async function request(
  supervisor: StackState['supervisor'],
  binaries: LeaseRequest['binaries'],
): Promise<Lease | undefined> {
  const socket = connect(supervisor.port, LOOPBACK);
  const closed = new Promise<void>((resolve) => socket.on('error', () => {}).once('close', () => resolve()));
  const lines = createInterface({ input: socket }).on('error', () => {});
  const nextMessage = <Message>(): Promise<Message | undefined> =>
    Promise.race([
      new Promise<Message>((resolve) => lines.once('line', (line) => resolve(JSON.parse(line)))),
      closed.then(() => undefined),
    ]);
  const release = async (): Promise<boolean> => {
    socket.ref().setTimeout(SUPERVISOR_TIMEOUT_MS).end();
    const reply = await nextMessage<ReleaseReply>();
    if (reply?.stopped) await endsWithin(supervisor, SUPERVISOR_TIMEOUT_MS);
    return reply !== undefined;
  };

  socket.on('timeout', () => socket.destroy()).setTimeout(GRANT_TIMEOUT_MS);
  socket.write(encode({ token: supervisor.token, binaries }));
  const grant = await nextMessage<Grant>();
  if (!grant) return undefined;
  if ('error' in grant) {
    await release();
    throw new TocsinError(grant.error);
  }
  socket.setTimeout(0).unref();
  return { addresses: grant.addresses, closed, release };
}

import { randomUUID } from 'node:crypto';
import { lockPath, logPath, readState, removeState, type ServerState, writeState } from '../home.ts';
import { tryLock } from '../lock.ts';
import { identify, type ProcessId } from '../processes.ts';
import { SERVICES, type Service } from '../service.ts';
import { chroma } from './chroma.ts';
import { serveLeases } from './leases.ts';
import { ManagedServer } from './managed-server.ts';
import { postgres } from './postgres.ts';
import type { ServerDefinition } from './server-definition.ts';
import { appendLog } from './server-log.ts';
import { temporal } from './temporal.ts';

const DEFINITIONS: Record<Service, ServerDefinition> = { postgres, temporal, chroma };

/** Owns a home's servers for as long as any command holds a lease on them. */
async function supervise(home: string): Promise<void> {
  const log = (line: string): void => appendLog(logPath(home, 'supervisor'), `${new Date().toISOString()} ${line}\n`);
  const token = randomUUID();
  const managed = new Map<Service, ManagedServer>();

  const port = await serveLeases({
    token,
    async grant(binaries) {
      await Promise.all([...managed].map(([service, server]) => binaries[service] && server.ready(binaries[service])));
      return Object.assign({}, ...[...managed.values()].map((server) => server.addresses));
    },
    async stop(hasLeases) {
      await Promise.all([...managed.values()].map((server) => server.stop()));
      // Keep the state while there are lease holders, which need the same ports again. Also keep it if the home was
      // deleted and recreated, because it then belongs to another supervisor.
      if (!hasLeases && readState(home)?.supervisor.token === token) removeState(home);
      log('Stopped');
    },
  });

  // A killed supervisor's entries stay until they are replaced, in case this one is killed as well.
  const servers = readState(home)?.servers ?? {};
  for (const server of Object.values(servers)) server.ready = false;
  const state = { home, supervisor: { ...(identify(process.pid) as ProcessId), port, token }, servers };
  for (const service of SERVICES) {
    const save = (server: ServerState): void => {
      servers[service] = server;
      writeState(state);
    };
    managed.set(
      service,
      new ManagedServer({ home, service, definition: DEFINITIONS[service], leftover: servers[service], save, log }),
    );
  }
  writeState(state);
  log(`Started as process ${process.pid}`);
}

const [, , home] = process.argv;
if (!home) throw new Error('Usage: supervisor.js HOME');
process.umask(0o077);
// The lock is held until the process exits. If two supervisors start at once, the one without the lock just exits.
if (tryLock(lockPath(home))) await supervise(home);

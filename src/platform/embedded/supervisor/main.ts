import { randomUUID } from 'node:crypto';
import { lockPath, logPath, readState, removeState, type ServerState, writeState } from '../home.ts';
import { tryLock } from '../lock.ts';
import { identify, type ProcessId } from '../processes.ts';
import { SERVICES, type Service } from '../service.ts';
import { chroma } from './chroma.ts';
import { serveLeases } from './leases.ts';
import { Keeper } from './managed-server.ts';
import { postgres } from './postgres.ts';
import type { Recipe } from './server-definition.ts';
import { appendLog } from './server-log.ts';
import { temporal } from './temporal.ts';

const RECIPES: Record<Service, Recipe> = { postgres, temporal, chroma };

/** Owns a home's servers for as long as any command holds a lease on them. */
async function supervise(home: string): Promise<void> {
  const note = (line: string): void => appendLog(logPath(home, 'supervisor'), `${new Date().toISOString()} ${line}\n`);
  const token = randomUUID();
  const keepers = new Map<Service, Keeper>();

  const port = await serveLeases({
    token,
    async grant(binaries) {
      await Promise.all([...keepers].map(([service, keeper]) => binaries[service] && keeper.ready(binaries[service])));
      return Object.assign({}, ...[...keepers.values()].map((keeper) => keeper.addresses));
    },
    async stop(isStillWanted) {
      await Promise.all([...keepers.values()].map((keeper) => keeper.stop()));
      // Lease holders will want the same ports again. A home that was deleted and made anew has another supervisor.
      if (!isStillWanted && readState(home)?.supervisor.token === token) removeState(home);
      note('Stopped');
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
    keepers.set(service, new Keeper({ home, service, recipe: RECIPES[service], stray: servers[service], save, note }));
  }
  writeState(state);
  note(`Started as process ${process.pid}`);
}

const [, , home] = process.argv;
if (!home) throw new Error('Usage: supervisor.js HOME');
process.umask(0o077);
// The lock ends with the process. Of two supervisors that start at once, the loser has nothing to do.
if (tryLock(lockPath(home))) await supervise(home);

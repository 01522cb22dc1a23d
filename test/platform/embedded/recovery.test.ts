import { randomInt } from 'node:crypto';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client, Connection } from '@temporalio/client';
import { describe, expect, it } from 'vitest';
import { logPath, readState, type ServerState, writeState } from '../../../src/platform/embedded/home.ts';
import { identify, isRunning, type ProcessId } from '../../../src/platform/embedded/processes.ts';
import { SERVICES } from '../../../src/platform/embedded/service.ts';
import {
  bystander,
  collections,
  command,
  kill,
  LONG_WAIT,
  lease,
  processesOf,
  query,
  serverOf,
  successorOf,
  supervisorOf,
  tempFolder,
  until,
} from '../../support/fixtures.ts';

/** A home as a crash leaves it. It avoids the default ports, which another test could take during a restart. */
function crashedHome(pid = process.pid): string {
  const home = tempFolder();
  const dead = { pid, started: 'long ago' };
  const port = randomInt(20_000, 32_000);
  const server = (...ports: number[]): ServerState => ({ ...dead, ports, ready: true });
  const servers = { postgres: server(port), temporal: server(port + 1, port + 2), chroma: server(port + 3) };
  writeState({ home, supervisor: { ...dead, port, token: 'old' }, servers });
  return home;
}

async function withTemporal<T>(address: string | undefined, use: (client: Client) => Promise<T>): Promise<T> {
  const connection = await Connection.connect({ address });
  return use(new Client({ connection })).finally(() => connection.close());
}

/** Returns a backend that is too busy to notice the death of its server. */
async function busyBackend(url: string | undefined): Promise<ProcessId> {
  query(url, 'do $$ begin loop end loop; end $$').catch(() => {});
  const busy = "select pid from pg_stat_activity where query like 'do %'";
  return identify((await until(async () => (await query(url, busy))[0])).pid as number) as ProcessId;
}

describe('after a kill', LONG_WAIT, () => {
  it('each server comes back on its port with its data, and with a new folder if that was deleted', async () => {
    const home = tempFolder();
    const { postgres, temporal, chroma } = (await lease(home, ...SERVICES)).addresses;
    await query(postgres, 'create table posts as select 1 as id');
    await collections(chroma, 'posts');
    await withTemporal(temporal, ({ workflow }) => workflow.start('batch', { workflowId: 'one', taskQueue: 'none' }));
    const describeRun = () => withTemporal(temporal, ({ workflow }) => workflow.getHandle('one').describe());
    const backend = await busyBackend(postgres);

    const old = SERVICES.map((service) => serverOf(home, service));
    await kill(...old);
    await Promise.all(SERVICES.map((service, index) => successorOf(home, service, old[index] as ProcessId)));
    expect(isRunning(backend)).toBe(false);
    expect(await query(postgres, 'select id from posts')).toEqual([{ id: 1 }]);
    expect(await collections(chroma)).toEqual(['posts']);
    expect((await describeRun()).status.name).toBe('RUNNING');

    await Promise.all(
      (['temporal', 'chroma'] as const).map((service) => {
        const server = serverOf(home, service);
        rmSync(join(home, service), { recursive: true, maxRetries: 5 });
        return successorOf(home, service, server);
      }),
    );
    expect(await collections(chroma)).toEqual([]);
    await expect(describeRun()).rejects.toThrow(/not found/);
  });

  it('the next command brings everything back at the same addresses', async () => {
    const home = crashedHome();
    mkdirSync(join(home, 'postgres.incomplete', 'data'), { recursive: true });
    writeFileSync(join(home, 'postgres.incomplete', 'data', 'PG_VERSION'), '17\n');
    const { child, joined } = command(home, ...SERVICES);
    const addresses = await joined;
    await query(addresses.postgres, 'create table posts as select 1 as id');
    const old = processesOf(home);
    // Frozen first, so that neither can act on the other's death. Temporal and Chroma are left as orphans.
    process.kill(supervisorOf(home).pid, 'SIGSTOP');
    await kill(identify(child.pid as number) as ProcessId, supervisorOf(home), serverOf(home, 'postgres'));
    const pidFile = join(home, 'postgres', 'postmaster.pid');
    writeFileSync(pidFile, readFileSync(pidFile, 'utf8').replace(/^\d+/, String(bystander().pid)));

    expect((await lease(home, ...SERVICES)).addresses).toEqual(addresses);
    expect(old.filter(isRunning)).toEqual([]);
    expect(await query(addresses.postgres, 'select id from posts')).toEqual([{ id: 1 }]);
  });

  it('a lease holder brings the supervisor back, and leaves nothing behind even if it dies again', async () => {
    const home = crashedHome();
    const stack = await lease(home, 'chroma');
    const orphan = serverOf(home, 'chroma');
    await kill(supervisorOf(home));
    const server = await successorOf(home, 'chroma', orphan);
    expect(isRunning(orphan)).toBe(false);
    expect(await collections(stack.addresses.chroma)).toEqual([]);

    process.kill(supervisorOf(home).pid, 'SIGKILL');
    await stack.leave();
    expect(isRunning(server)).toBe(false);
    expect(readState(home)).toBeUndefined();
  });

  it('a supervisor that is terminated while in use is also replaced, with the same ports', async () => {
    const home = crashedHome();
    await lease(home, 'chroma');
    const old = serverOf(home, 'chroma');
    process.kill(supervisorOf(home).pid, 'SIGTERM');
    expect((await successorOf(home, 'chroma', old)).ports).toEqual(old.ports);
  });

  it('an unrelated process that reuses a recorded pid is left alone', async () => {
    const unrelated = bystander();
    await (await lease(crashedHome(unrelated.pid), 'chroma')).leave();
    expect(isRunning(unrelated)).toBe(true);
  });

  it("a copy of a running home does not mistake the original's servers for its own orphans", async () => {
    const [home, copy] = [tempFolder(), tempFolder()];
    const original = await lease(home, 'chroma');
    const before = processesOf(home);
    for (const name of ['stack.json', 'stack.lock']) cpSync(join(home, name), join(copy, name), { recursive: true });
    expect((await lease(copy, 'chroma')).addresses.chroma).not.toBe(original.addresses.chroma);
    expect(before.filter(isRunning)).toEqual(before);
  });

  it('a server that keeps crashing is retried until it is fixed, and a command that needs it is told why', async () => {
    const home = tempFolder();
    const { chroma } = (await lease(home, 'chroma')).addresses;
    const [server, database] = [serverOf(home, 'chroma'), join(home, 'chroma', 'chroma.sqlite3')];
    writeFileSync(database, 'not a database '.repeat(100));
    await kill(server);
    await expect(lease(home, 'chroma')).rejects.toThrow(logPath(home, 'chroma'));
    rmSync(database);
    await successorOf(home, 'chroma', server);
    expect(await collections(chroma)).toEqual([]);
  });
});

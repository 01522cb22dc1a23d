import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, open, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { endProcess, workingIn } from '../processes.ts';
import { type PostgresUser, requirePostgresUser } from '../requirements/postgres-user.ts';
import { requireSpace } from '../requirements/requirements.ts';
import { UnmetRequirement } from '../requirements/unmet-requirement.ts';
import { runTool } from '../run-tool.ts';
import { LOOPBACK } from '../service.ts';
import type { ServerDefinition, ServerEnvironment } from './server-definition.ts';

const USER = 'tocsin';
/** Kept with the data, so that a backup of the folder can be opened. */
const PASSWORD_FILE = 'tocsin-password';

const SETTINGS = [
  `listen_addresses=${LOOPBACK}`,
  'unix_socket_directories=',
  'max_connections=100',
  // After each checkpoint, every page of the index of ids is logged whole. Frequent ones slow a large home's writes.
  'max_wal_size=4GB',
  'work_mem=8MB',
  'jit=off',
  'timezone=UTC',
  'log_timezone=UTC',
  'log_checkpoints=off',
  // A failed statement and an error's details can quote a post.
  'log_min_error_statement=panic',
  'log_error_verbosity=terse',
];

export const postgres: ServerDefinition = {
  async prepare(environment) {
    const { folder, binary, ports } = environment;
    const user = await requirePostgresUser(dirname(folder), binary);
    if (!existsSync(join(folder, 'PG_VERSION'))) await createCluster(environment, user);
    await ensureOwner(folder, user);
    const pidFile = join(folder, 'postmaster.pid');
    // No process is using the folder now, but Postgres would mistake a zombie or a reused pid for a running server.
    await rm(pidFile, { force: true });
    const password = (await readFile(join(folder, PASSWORD_FILE), 'utf8')).trim();
    const own = [`port=${ports[0]}`, `shared_buffers=${(await hasLargeTable(folder)) ? 256 : 64}MB`];
    const settings = [...SETTINGS, ...own].flatMap((setting) => ['-c', setting]);
    return {
      argv: [...user.wrapper, join(binary, 'bin', 'postgres'), '-D', folder, ...settings],
      addresses: { postgres: `postgres://${USER}:${password}@${LOOPBACK}:${ports[0]}/postgres` },
      // After a crash it replays its write-ahead log, and a start that is cut short begins that again.
      startTimeoutMs: 200_000,
      async isReady({ id }) {
        const lines = (await readFile(pidFile, 'utf8')).split('\n');
        return lines[0] === String(id.pid) && lines[7]?.trim() === 'ready';
      },
    };
  },
  stop: { signal: 'SIGINT', withinMs: 10_000 },
  // A busy backend outlives its server, and holds the shared memory that the next server needs.
  async endOrphans(folder) {
    await Promise.all(workingIn(folder, 'postgres').map((orphan) => endProcess(orphan)));
  },
};

/** Postgres continues a table in a second file, whose name ends in `.1`, once it passes 1 GB. */
async function hasLargeTable(folder: string): Promise<boolean> {
  return (await readdir(join(folder, 'base'), { recursive: true })).some((name) => /\b\d+\.1$/.test(name));
}

async function ensureOwner(folder: string, { owner }: PostgresUser): Promise<void> {
  if (owner === undefined || (await stat(folder)).uid === owner) return;
  await runTool('chown', ['-R', `${owner}:${owner}`, folder]);
}

/**
 * Builds the cluster in a sibling folder and then renames it, so that an incomplete cluster is never mistaken for data.
 */
async function createCluster({ folder, binary, run }: ServerEnvironment, user: PostgresUser): Promise<void> {
  const home = dirname(folder);
  if (existsSync(folder) && (await readdir(folder)).length > 0) {
    throw new UnmetRequirement(
      `${folder} holds files but no Postgres database`,
      'Restore it from a backup, or move it elsewhere.',
    );
  }
  requireSpace('home', home);
  const scratch = `${folder}.incomplete`;
  const [data, passwordFile] = [join(scratch, 'data'), join(scratch, PASSWORD_FILE)];
  await rm(scratch, { recursive: true, force: true, maxRetries: 5 });
  await mkdir(scratch);
  await writeFile(passwordFile, `${randomBytes(24).toString('hex')}\n`, { mode: 0o600 });
  await run({
    argv: [
      ...[...user.wrapper, join(binary, 'bin', 'initdb'), '--pgdata', data, '--no-sync', '--no-instructions'],
      ...['--username', USER, '--pwfile', passwordFile, '--auth=scram-sha-256', '--encoding=UTF8', '--locale=C'],
    ],
  });
  await rename(passwordFile, join(data, PASSWORD_FILE));
  await flush([data, ...(await readdir(data, { recursive: true })).map((path) => join(data, path))]);
  await rename(data, folder);
  await rm(scratch, { recursive: true });
  await flush([home]);
}

/**
 * Syncs several files at a time, so the file system can batch them. initdb would sync its thousand files one by one.
 */
async function flush(paths: string[]): Promise<void> {
  const queue = paths.values();
  const drain = async (): Promise<void> => {
    for (const path of queue) {
      const file = await open(path);
      await file.sync().finally(() => file.close());
    }
  };
  await Promise.all(Array.from({ length: 16 }, drain));
}

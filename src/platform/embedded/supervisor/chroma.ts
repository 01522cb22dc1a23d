import { randomUUID } from 'node:crypto';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { privateTenant } from '../chroma-tenant.ts';
import { isFull } from '../disks.ts';
import { requirePython } from '../requirements/requirements.ts';
import { LOOPBACK } from '../service.ts';
import { post, probe } from './probe.ts';
import type { ServerDefinition } from './server-definition.ts';

/** The whole server is in the wheel's Rust module, which needs none of the wheel's Python dependencies. */
const SCRIPT = `import sys; sys.path.insert(0, sys.argv[1]); import chromadb_rust_bindings as chroma; chroma.cli(['chroma', 'run', sys.argv[2]])`;

const WRITE_TIMEOUT_MS = 10_000;
const SECONDS_BETWEEN_WRITES = 10;
const MAX_FAILED_WRITES = 3;
const ALREADY_EXISTS = 409;

let python: string | undefined;
/** Chosen once, because running commands keep the name through a restart. */
let chosen: { tenant: string | undefined } | undefined;

/** Needs the database's write lock even when the tenant exists, so it also shows whether Chroma can write. */
async function createTenant(url: string, name = 'default_tenant'): Promise<boolean> {
  const create = async (path: string, body: object): Promise<boolean> =>
    [200, ALREADY_EXISTS].includes((await post(`${url}/api/v2/${path}`, body, WRITE_TIMEOUT_MS)) ?? 0);
  return (await create('tenants', { name })) && create(`tenants/${name}/databases`, { name: 'default_database' });
}

/** After a write fails on a full disk, Chroma keeps its database locked, and still answers its heartbeat. */
async function untilStuck(url: string, folder: string, signal: AbortSignal): Promise<string> {
  let [wasFull, failures] = [false, 0];
  for (let second = 1; ; second++) {
    await sleep(1000, undefined, { signal });
    if (isFull(folder)) wasFull = true;
    else if (wasFull) return 'its disk was full';
    else if (failures > 0 || second % SECONDS_BETWEEN_WRITES === 0) {
      failures = (await createTenant(url, chosen?.tenant)) ? 0 : failures + 1;
      if (failures >= MAX_FAILED_WRITES) return 'it no longer accepts writes';
    }
  }
}

export const chroma: ServerDefinition = {
  async prepare({ folder, binary, ports: [port] }) {
    python ??= (await requirePython()).path;
    await mkdir(folder, { recursive: true });
    // Chroma has no instance id. Only this instance allows the random CORS origin, which distinguishes it from any
    // other.
    const origin = `http://${randomUUID()}.invalid`;
    const config = join(folder, 'config.yaml');
    const settings = { persist_path: folder, listen_address: LOOPBACK, port, cors_allow_origins: [origin] };
    await writeFile(config, JSON.stringify(settings));
    const database = join(folder, 'chroma.sqlite3');
    chosen ??= { tenant: privateTenant(dirname(folder), database) };
    const url = `http://${LOOPBACK}:${port}`;
    return {
      argv: [python, '-I', '-S', '-B', '-X', 'utf8', '-c', SCRIPT, binary, config],
      env: { ANONYMIZED_TELEMETRY: 'False' },
      addresses: { chroma: url, ...(chosen.tenant && { chromaTenant: chosen.tenant }) },
      database,
      untilStuck: (signal) => untilStuck(url, folder, signal),
      async isReady() {
        const isOurs = (await probe(`${url}/api/v2/heartbeat`, { origin }))?.['access-control-allow-origin'] === origin;
        return isOurs && createTenant(url, chosen?.tenant);
      },
    };
  },
  stop: { signal: 'SIGTERM', withinMs: 500 },
};

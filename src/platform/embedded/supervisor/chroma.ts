import { randomUUID } from 'node:crypto';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { requirePython } from '../requirements/requirements.ts';
import { LOOPBACK } from '../service.ts';
import { probe } from './probe.ts';
import type { ServerDefinition } from './server-definition.ts';

/** The whole server is in the wheel's Rust module, which needs none of the wheel's Python dependencies. */
const SCRIPT = `import sys; sys.path.insert(0, sys.argv[1]); import chromadb_rust_bindings as chroma; chroma.cli(['chroma', 'run', sys.argv[2]])`;

let python: string | undefined;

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
    const url = `http://${LOOPBACK}:${port}`;
    return {
      argv: [python, '-I', '-S', '-B', '-X', 'utf8', '-c', SCRIPT, binary, config],
      env: { ANONYMIZED_TELEMETRY: 'False' },
      addresses: { chroma: url },
      database: join(folder, 'chroma.sqlite3'),
      async isReady() {
        return (await probe(`${url}/api/v2/heartbeat`, { origin }))?.['access-control-allow-origin'] === origin;
      },
    };
  },
  stop: { signal: 'SIGTERM', withinMs: 500 },
};

import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { logPath, readState } from '../../../src/platform/embedded/home.ts';
import { isRunning } from '../../../src/platform/embedded/processes.ts';
import { SERVICES } from '../../../src/platform/embedded/service.ts';
import {
  collections,
  command,
  fakeTools,
  LONG_WAIT,
  lease,
  processesOf,
  query,
  serverOf,
  supervisorOf,
  tempFolder,
  until,
} from '../../support/fixtures.ts';

describe('the embedded stack', LONG_WAIT, () => {
  it('runs in a home with a long and odd path, and stops when the last lease is released', async () => {
    const parent = tempFolder();
    const home = join(parent, `my "home" é?#%41 $x ${'x'.repeat(120)}`);
    const stack = await lease(home, ...SERVICES);
    const { postgres, temporalUi, chroma } = stack.addresses;

    const names = ['server_encoding', 'fsync', 'jit', 'listen_addresses', 'unix_socket_directories'];
    const settings = await query(postgres, `select ${names.map((name) => `current_setting('${name}') as ${name}`)}`);
    expect(Object.values(settings[0] ?? {})).toEqual(['UTF8', 'on', 'off', '127.0.0.1', '']);
    await expect(query(postgres?.replace(/:\w+@/, ':wrong@'), 'select 1')).rejects.toThrow(/password/);
    await expect(query(postgres, "select 1 / 0, 'words of a post'")).rejects.toThrow(/division/);
    // The Web UI may take a second longer to reach its server.
    const attributes = await until(async () => {
      const response = await fetch(`${temporalUi}/api/v1/namespaces/default/search-attributes`);
      return response.ok ? response : undefined;
    });
    expect(await attributes.json()).toMatchObject({
      customAttributes: { Topic: 'INDEXED_VALUE_TYPE_KEYWORD', Partition: 'INDEXED_VALUE_TYPE_INT' },
    });
    expect(await collections(chroma, 'posts')).toEqual(['posts']);
    expect(statSync(home).mode & 0o777).toBe(0o700);

    const processes = processesOf(home);
    expect(processes.filter(isRunning)).toHaveLength(4);
    await stack.leave();
    expect(processes.filter(isRunning)).toEqual([]);
    expect(readState(home)).toBeUndefined();
    expect(readdirSync(parent)).toHaveLength(1);
    expect(statSync(join(home, 'temporal', 'temporal.db')).size).toBeGreaterThan(0);
    expect(statSync(join(home, 'chroma', 'chroma.sqlite3')).size).toBeGreaterThan(0);
    expect(readFileSync(logPath(home, 'postgres'), 'utf8')).toContain('division by zero');
    expect(readFileSync(logPath(home, 'postgres'), 'utf8')).not.toContain('words of a post');
  });

  it('shares one server between concurrent commands in a home, but not between homes', async () => {
    const [home, other] = [tempFolder(), tempFolder()];
    const [first, second, elsewhere] = await Promise.all([
      lease(home, 'chroma'),
      lease(home, 'chroma'),
      lease(other, 'chroma'),
    ]);
    await collections(first.addresses.chroma, 'posts');
    await first.leave();
    expect(await collections(second.addresses.chroma)).toEqual(['posts']);
    expect(await collections(elsewhere.addresses.chroma)).toEqual([]);
  });

  it('survives Ctrl-C to the command that started it, and does not keep the output of that command open', async () => {
    const home = tempFolder();
    const { child, joined } = command(home, 'chroma');
    const addresses = await joined;
    const stack = await lease(home);
    const before = processesOf(home);
    process.kill(-(child.pid as number), 'SIGINT');
    await once(child, 'close');
    expect(stack.addresses).toEqual(addresses);
    expect(await collections(addresses.chroma)).toEqual([]);
    expect(before.filter(isRunning)).toEqual(before);
  });

  it('stops when its only command is killed', async () => {
    const home = tempFolder();
    const { child, joined } = command(home, 'chroma');
    await joined;
    const processes = processesOf(home);
    child.kill('SIGKILL');
    await until(() => !processes.some(isRunning));
    expect(readState(home)).toBeUndefined();
  });

  it('starts again for a command that arrives as it shuts down', async () => {
    const home = tempFolder();
    const first = await lease(home, 'chroma');
    await collections(first.addresses.chroma, 'posts');
    const [supervisor, server] = [supervisorOf(home), serverOf(home, 'chroma')];
    // A frozen server prolongs the shutdown.
    process.kill(server.pid, 'SIGSTOP');
    const [, second] = await Promise.all([first.leave(), lease(home, 'chroma')]);
    expect([supervisor, server].filter(isRunning)).toEqual([]);
    expect(await collections(second.addresses.chroma)).toEqual(['posts']);
  });

  it('grants no lease to a connection without the token', async () => {
    const home = tempFolder();
    const stack = await lease(home, 'chroma');
    for (const line of ['{"token":"wrong","binaries":{}}\n', 'not JSON\n']) {
      const socket = connect(readState(home)?.supervisor.port as number, '127.0.0.1');
      socket.write(line);
      expect(await text(socket)).toBe('');
    }
    expect(await collections(stack.addresses.chroma)).toEqual([]);
  });

  it('starts nothing when no server is wanted', async () => {
    const home = tempFolder();
    expect((await lease(home)).addresses).toEqual({});
    expect(existsSync(logPath(home, 'supervisor'))).toBe(false);
  });

  it('reports the output and log path of a server that cannot start, and starts it once it is fixed', async () => {
    const home = tempFolder();
    const holder = await lease(home, 'chroma');
    mkdirSync(join(home, 'temporal'));
    writeFileSync(join(home, 'temporal', 'temporal.db'), 'not a database '.repeat(100));
    const failure = lease(home, 'temporal');
    await expect(failure).rejects.toThrow(/Temporal exited during startup.*not a database/s);
    await expect(failure).rejects.toThrow(logPath(home, 'temporal'));
    // What a kill during the first start leaves.
    writeFileSync(join(home, 'temporal', 'temporal.db.incomplete'), '');
    expect((await lease(home, 'temporal')).addresses).toMatchObject(holder.addresses);
  });

  it('does not overwrite a folder that is not a Postgres database, and leaves nothing running', async () => {
    const home = tempFolder();
    mkdirSync(join(home, 'postgres'));
    writeFileSync(join(home, 'postgres', 'notes.txt'), 'mine');
    await expect(lease(home, 'postgres')).rejects.toThrow(/holds files but no Postgres database/);
    expect(readdirSync(join(home, 'postgres'))).toEqual(['notes.txt']);
    expect(readState(home)).toBeUndefined();
  });

  it.runIf(process.geteuid?.() === 0)('runs Postgres under root when user namespaces are unavailable', async () => {
    fakeTools({ unshare: 'exit 1' });
    const home = tempFolder();
    const { addresses } = await lease(home, 'postgres');
    expect(await query(addresses.postgres, 'create extension pg_trgm')).toEqual([]);
    expect(statSync(join(home, 'postgres')).uid).toBe(65534);
  });
});

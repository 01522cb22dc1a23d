import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { type Check, type CheckOptions, runChecks } from '../../../src/platform/embedded/requirements/checks.ts';
import { SERVICES } from '../../../src/platform/embedded/service.ts';
import { joinStack } from '../../../src/platform/embedded/stack.ts';
import { fakeTools, LONG_WAIT, setPath, tempFolder } from '../../support/fixtures.ts';

const fresh = (): CheckOptions => ({ home: tempFolder(), cache: tempFolder(), services: [...SERVICES] });
const failures = async (options: CheckOptions): Promise<Check[]> => (await runChecks(options)).filter(({ ok }) => !ok);

describe('the checks', LONG_WAIT, () => {
  it('pass with an empty cache, and write nothing', async () => {
    const options = fresh();
    expect(await failures(options)).toEqual([]);
    expect([...readdirSync(options.home), ...readdirSync(options.cache)]).toEqual([]);
  });

  it('report the same cause and fix as the failing command', async () => {
    const old = 'echo 3.8.10; echo "$0"';
    fakeTools({ python3: old, python: old });
    const options: CheckOptions = { ...fresh(), services: ['chroma'] };
    const [failure] = await failures(options);
    expect(failure).toMatchObject({ name: 'python', detail: 'Python 3.8.10 is too old' });
    await expect(joinStack(options)).rejects.toThrow(`${failure?.detail}. ${failure?.cure}`);
  });

  it('name each missing tool, unless no embedded server needs it', async () => {
    setPath(tempFolder());
    const missing = ['python', 'npm', 'tar', ...(process.geteuid?.() === 0 ? ['postgres user'] : [])];
    expect(await failures(fresh())).toMatchObject(missing.map((name) => ({ name, cure: expect.any(String) })));
    expect(await failures({ ...fresh(), services: [] })).toEqual([]);
  });

  it('detect a home folder that cannot be created', async () => {
    const file = join(tempFolder(), 'file');
    writeFileSync(file, '');
    const options = { ...fresh(), home: join(file, 'home'), services: [] };
    expect(await failures(options)).toMatchObject([{ name: 'home', cure: expect.stringContaining('--home') }]);
    await expect(joinStack(options)).rejects.toThrow(`${file} is not a folder`);
  });
});

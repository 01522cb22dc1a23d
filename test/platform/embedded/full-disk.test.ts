import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ready } from '../../deployment/fixtures.ts';
import { fileOf, newHome } from '../../support/cli.ts';
import { post } from '../../support/store.ts';

const canMount = spawnSync('unshare', ['--mount', 'mount', '-t', 'tmpfs', 'tmpfs', tmpdir()]).status === 0;

test.runIf(canMount)(
  "when the embedded Chroma's disk fills, commands name it, and all recovers once there is space",
  async () => {
    const { home, start, run, json } = newHome();
    const folder = join(home, 'chroma');
    mkdirSync(folder);
    execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=24m', 'tmpfs', folder]);
    onTestFinished(() => void execFileSync('umount', ['--lazy', folder]));
    await ready(start('up', '--json', '--batch-size', '50'));
    const { bavail, bsize } = statfsSync(folder);
    writeFileSync(join(folder, 'filler'), Buffer.alloc(bavail * bsize - 400_000));

    const posts = Array.from({ length: 400 }, (_, n) => post(`p${n}`, `I have the flu, day ${n % 20}`));
    const full = expect.stringContaining(`Chroma's disk is full (${folder})`);
    expect(await run('ingest', fileOf(posts))).toMatchObject({ status: 1, stderr: full });
    expect((await json('status'))[0].problems).toContainEqual(full);

    rmSync(join(folder, 'filler'));
    await json('ingest');
    expect(await json('status')).toMatchObject([{ indexed: 400, vectors: 400, rejected: 0, problems: [] }]);
  },
);

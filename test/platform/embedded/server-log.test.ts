import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { appendLog } from '../../../src/platform/embedded/supervisor/server-log.ts';
import { tempFolder } from '../../support/fixtures.ts';

it('keeps the newest lines, in two files of at most 2 MiB', () => {
  const folder = tempFolder();
  const log = join(folder, 'server.log');
  for (let line = 1; line <= 70; line++) appendLog(log, `${'x'.repeat(100_000)} ${line}\n`);
  expect(readdirSync(folder).sort()).toEqual(['server.log', 'server.log.1']);
  for (const path of [log, `${log}.1`]) expect(statSync(path).size).toBeLessThanOrEqual(2 * 2 ** 20);
  expect(readFileSync(log, 'utf8').slice(-4)).toBe(' 70\n');
});

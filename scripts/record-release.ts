// Records the compatibility promises of the version in package.json: see docs/compatibility.md.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { startVitest } from 'vitest/node';
import { packagePath, VERSION } from '../src/platform/package-path.ts';

const { values } = parseArgs({ options: { overwrite: { type: 'boolean' } } });
const histories = readdirSync(packagePath('test/histories')).filter((name) => name.endsWith(`.${VERSION}.json`));
const recorded = [
  packagePath('test/promises/releases', VERSION),
  ...histories.map((name) => packagePath('test/histories', name)),
].filter(existsSync);

if (recorded.length > 0 && !values.overwrite) {
  console.error(
    `${VERSION} is recorded already. Raise the version in package.json, or, if ${VERSION} was never released, ` +
      'run "npm run record-release -- --overwrite".',
  );
  process.exit(2);
}
for (const path of recorded) rmSync(path, { recursive: true });
await startVitest('test', [], {
  // The suite's projects would run every test.
  config: false,
  include: ['test/promises/record.ts'],
  setupFiles: 'test/support/environment.ts',
  globalSetup: 'test/support/servers.ts',
  hookTimeout: 900_000,
  watch: false,
  reporters: 'verbose',
  testTimeout: 900_000,
});

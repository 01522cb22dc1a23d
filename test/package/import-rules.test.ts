import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/platform/package-path.ts';
import { tempFolder } from '../support/fixtures.ts';

/** A project in which each file imports the given files or packages. */
function project(imports) {
  const folder = tempFolder();
  const { vcs: _, ...config } = JSON.parse(readFileSync(packagePath('biome.json'), 'utf8'));
  writeFileSync(join(folder, 'biome.json'), JSON.stringify(config));
  for (const [file, target] of imports) {
    const path = target.endsWith('.ts') ? relative(dirname(file), target).replace(/^(?!\.)/, './') : target;
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), `import { a } from '${path}';\nexport const b = a;\n`);
  }
  return folder;
}

function refusedBy(rule, folder) {
  const args = ['lint', `--only=${rule}`, '--reporter=github', '--max-diagnostics=none', '.'];
  const { stdout } = spawnSync(packagePath('node_modules/.bin/biome'), args, { cwd: folder, encoding: 'utf8' });
  return [...stdout.matchAll(/^::error .*?file=([^,]+)/gm)].map(([, file]) => file.replace(`${folder}/`, '')).sort();
}

const FORBIDDEN = [
  ['src/domain/records', 'src/platform/context.ts'],
  ['src/domain', 'src/features/alerts/index.ts'],
  ['src/domain/city', 'node:fs'],
  ['src/domain/city', 'node:fs/promises'],
  ['src/domain/city', 'pg'],
  ['src/platform/log', 'src/features/ingest/index.ts'],
  ['src/platform', 'src/settings.ts'],
  ['src/platform/log/kafka', 'src/client.ts'],
  ['src/platform', 'workflows/batch.ts'],
  ['src/features/alerts', 'src/features/series/counts.ts'],
  ['src/features/ingest/ledger', 'src/features/series/counts.ts'],
  ['src/features/alerts', 'src/features/watchlists/matching/index.ts'],
  ['src/features/alerts', 'src/cli/format.ts'],
  ['src/features/alerts', 'src/server/index.ts'],
  ['src/features/ingest/ledger', 'activities/cut.ts'],
  ['src/cli', 'src/server/routes/alerts.ts'],
  ['src/cli', 'src/web/format.ts'],
  ['src/cli/commands/records', 'workers/serve.ts'],
  ['src/server', 'src/cli/format.ts'],
  ['src/server/routes', 'activities/cut.ts'],
  ['src/web', 'src/server/index.ts'],
  ['src/web/views', 'src/features/alerts/index.ts'],
  ['src/web', 'src/platform/context.ts'],
  ['activities/stages', 'workers/serve.ts'],
  ['activities', 'src/cli/format.ts'],
  ['workers', 'src/server/index.ts'],
  ['workflows', 'src/domain/errors.ts'],
  ['workflows', 'node:fs'],
];

const ALLOWED = [
  ['src/domain/records', 'src/domain/errors.ts'],
  ['src/platform/log', 'src/domain/errors.ts'],
  ['src/features/alerts', 'src/features/series/index.ts'],
  ['src/features/ingest/ledger', 'src/features/series/index.ts'],
  ['src/features/ingest/ledger', 'src/features/ingest/follow.ts'],
  ['src/cli', 'src/features/ingest/workers/workers.ts'],
  ['src/web', 'src/server/schemas/responses.ts'],
  ['workers', 'activities/index.ts'],
];

test('lint refuses each import that breaks the tiers, and no other', () => {
  const imports = [...FORBIDDEN, ...ALLOWED].map(([folder, target], index) => [`${folder}/case-${index}.ts`, target]);
  const forbidden = imports.slice(0, FORBIDDEN.length).map(([file]) => file);
  expect(refusedBy('style/noRestrictedImports', project(imports))).toEqual(forbidden.sort());
});

test('lint refuses a cycle of files', () => {
  const files = ['src/domain/a.ts', 'src/domain/b.ts'];
  expect(refusedBy('suspicious/noImportCycles', project([files, files.toReversed()]))).toEqual(files);
});

test('lint refuses two features that import each other through different files', () => {
  const folder = project([
    ['alerts/detect.ts', 'series/index.ts'],
    ['series/queries/counts.ts', 'alerts/index.ts'],
  ]);
  const script = ['--import', 'tsx', 'scripts/check-feature-cycles.ts', folder];
  const { status, stderr } = spawnSync(process.execPath, script, { cwd: packagePath(), encoding: 'utf8' });
  expect(status).toBe(1);
  expect(stderr).toContain('series/queries/counts.ts imports alerts');
});

// Lets `npm start` and `npm test` work on a fresh clone. Plain JavaScript, as it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = ['src', 'activities', 'workflows', 'workers', 'scripts'];

function changedAt(path) {
  return existsSync(path) ? statSync(path).mtimeMs : 0;
}

function newestSource() {
  const files = SOURCES.flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)));
  return Math.max(...[...files, 'package.json'].map(changedAt));
}

function npm(doing, ...args) {
  console.error(`${doing}…`);
  // Standard output belongs to the command that follows.
  const { status } = spawnSync('npm', args, { stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (changedAt('node_modules/.package-lock.json') + 1000 < changedAt('package-lock.json')) {
  npm('Installing', 'ci', '--include=dev', '--no-audit', '--no-fund');
}
if (changedAt('dist/workflows.js') < newestSource()) npm('Building', 'run', '--silent', 'build');

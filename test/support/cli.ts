import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { packagePath } from '../../src/platform/package-path.ts';
import { tempFolder } from './fixtures.ts';

/** Starts the built command, as a shell would. */
export function start(args, { env = {}, input = '', cwd = undefined, program = packagePath('dist/tocsin.js') } = {}) {
  const child = spawn(process.execPath, [program, ...args], {
    env: { ...process.env, TOCSIN_EMBEDDING_WORKERS: '1', ...env },
    cwd,
    detached: true,
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  child.stdin.end(input);
  const ended = once(child, 'close').then(([status]) => ({ ...output, status }));
  const stop = (signal = 'SIGINT') => {
    child.kill(signal);
    return ended;
  };
  return { child, output, ended, stop };
}

export function jsonLines(text) {
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** Commands for one home. `json` expects success, and gives the lines printed. */
export function commandsFor(home, env = {}) {
  const begin = (...args) => start(['--home', home, ...args], { env });
  return {
    home,
    env,
    run: (...args) => begin(...args).ended,
    async json(...args) {
      const { status, stdout, stderr } = await begin('--json', ...args).ended;
      expect(status, stderr).toBe(0);
      return jsonLines(stdout);
    },
    start(...args) {
      const running = begin(...args);
      onTestFinished(() => running.stop());
      return running;
    },
  };
}

export function newHome(env = {}) {
  return commandsFor(tempFolder(), env);
}

export function fileOf(lines, name = 'posts.jsonl', folder = tempFolder()) {
  const path = join(folder, name);
  writeFileSync(path, lines.map((line) => `${typeof line === 'string' ? line : JSON.stringify(line)}\n`).join(''));
  return path;
}

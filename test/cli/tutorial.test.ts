import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { packagePath } from '../../src/platform/package-path.ts';
import { tempFolder, until } from '../support/fixtures.ts';
import { serveMail } from '../support/mail.ts';

const DATE = /\d{4}-\d\d-\d\d|\b\d{1,2} (?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*(?: \d{4})?/g;

/** The lines of some output, without what differs from run to run. */
function stableLines(text) {
  return text
    .replace(DATE, 'DATE')
    .replace(/127\.0\.0\.1:\d+/g, 'ADDRESS')
    .split('\n')
    .filter(Boolean);
}

/** Each `sh` block of a page, with the `text` block that follows it. */
function stepsOf(page) {
  return [...page.matchAll(/```sh\n([^`]+)\n```(?:\n\n```text\n([^`]+)\n```)?/g)].map(([, commands, shown = '']) => ({
    commands: commands.split('\n'),
    shown: stableLines(shown),
  }));
}

/** A folder as the page's first block leaves it. The tests in test/package/ install the real tarball. */
function installedFolder() {
  const folder = tempFolder();
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  symlinkSync(packagePath('.'), join(folder, 'node_modules/tocsin'));
  symlinkSync(packagePath('dist/tocsin.js'), join(folder, 'node_modules/.bin/tocsin'));
  return folder;
}

function startShell(script, cwd) {
  const env = { ...process.env, TOCSIN_EMBEDDING_WORKERS: '1', TOCSIN_DASHBOARD_ADDRESS: '127.0.0.1:0' };
  const child = spawn('sh', ['-ec', `exec 2>&1\n${script}`], { cwd, env, stdio: ['ignore', 'pipe', 'ignore'] });
  const ended = once(child, 'close').then(([status]) => status);
  const stop = () => {
    child.kill('SIGINT');
    return ended;
  };
  const shell = { child, output: '', ended, stop };
  child.stdout.setEncoding('utf8').on('data', (text) => (shell.output += text));
  onTestFinished(stop);
  return shell;
}

test('the commands of docs/tutorial.md print what the page shows, and email the brief', async () => {
  const mail = await serveMail();
  const folder = installedFolder();
  const page = readFileSync(packagePath('docs/tutorial.md'), 'utf8').replace(/smtps?:\/\/\S+/g, mail.url);
  const [install, ...steps] = stepsOf(page);
  expect(install.commands[0]).toMatch(/^npm install/);

  const exported = [];
  let up: ReturnType<typeof startShell> | undefined;
  async function run(command) {
    const isUp = command === 'tocsin up';
    if (isUp) await up?.stop();
    const shell = startShell([...exported, `exec ${command}`].join('\n'), folder);
    if (isUp) {
      up = shell;
      await vi.waitUntil(() => shell.output.includes('Web UI: ') || shell.child.exitCode !== null, 120_000);
      expect(shell.child.exitCode, shell.output).toBeNull();
    } else expect(await shell.ended, shell.output).toBe(0);
    return stableLines(shell.output);
  }

  for (const { commands, shown } of steps) {
    const printed = [];
    for (const command of commands) {
      if (command.startsWith('export ')) exported.push(command);
      else printed.push(...(await run(command)));
    }
    // The page may leave lines out, but not change or reorder them.
    const kept = printed.filter((line) => shown.includes(line));
    expect(kept, printed.join('\n')).toEqual(shown);
  }

  expect(readFileSync(join(folder, 'brief.html'), 'utf8')).toMatch(
    /Norovirus in Queens.*Acknowledged\..*the rise is too sudden/s,
  );
  expect(await until(() => mail.accepted[0])).toMatchObject({
    recipients: ['duty-officer@example.org'],
    subject: expect.stringContaining('Disease brief'),
    text: expect.stringContaining('Norovirus in Queens'),
    attachments: [{ contentType: 'text/html' }],
  });
});

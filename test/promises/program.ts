import { Command } from 'commander';
import { expect, vi } from 'vitest';
import { jsonLines } from '../support/cli.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let loaded: Promise<Command> | undefined;

/** The real command tree, captured just before the entry point would run it. */
export function program(): Promise<Command> {
  loaded ??= (async () => {
    const parse = vi.spyOn(Command.prototype, 'parseAsync').mockResolvedValue(new Command());
    await import('../../src/cli/main.ts');
    const [tree] = parse.mock.contexts;
    parse.mockRestore();
    return tree as Command;
  })();
  return loaded;
}

/** Runs a command with --json in this process, because a process per command is too slow. Run one at a time. */
export async function run(args: string[], status = 0) {
  const tree = await program();
  const listeners = SIGNALS.flatMap((signal) => process.listeners(signal));
  const [stdout, stderr] = [process.stdout, process.stderr].map((to) => vi.spyOn(to, 'write').mockReturnValue(true));
  const written = (spy): string => spy.mock.calls.map(([text]) => text).join('');
  try {
    await tree.parseAsync(['--json', ...args], { from: 'user' });
    expect(process.exitCode ?? 0, `tocsin ${args.join(' ')}\n${written(stderr)}`).toBe(status);
    return jsonLines(written(stdout));
  } finally {
    stdout.mockRestore();
    stderr.mockRestore();
    process.exitCode = undefined;
    for (const signal of SIGNALS) {
      for (const listener of process.listeners(signal))
        if (!listeners.includes(listener)) process.off(signal, listener);
    }
  }
}

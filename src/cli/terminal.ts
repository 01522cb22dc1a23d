import { once } from 'node:events';
import type { Command } from 'commander';
import type { Settings } from '../platform/settings/schema.ts';
import { loadSettings, SETTINGS } from '../settings.ts';

/** The exit status after Ctrl-C, as shells expect it. */
export const INTERRUPTED = 130;

// The reader has had enough, as `head` does. Workers and servers notice this process's end by themselves.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') note(`Can't write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});
process.stderr.on('error', () => {});

export interface Invocation {
  settings: Settings;
  json: boolean;
  /** Prints a result: the value with --json, and otherwise the text. */
  print(value: unknown, text: () => string): Promise<void>;
}

export async function invocation(command: Command): Promise<Invocation> {
  const flags = command.optsWithGlobals();
  const json = flags.json === true;
  return {
    settings: await loadSettings(Object.fromEntries(Object.keys(SETTINGS).map((name) => [name, flags[name]]))),
    json,
    print: (value, text) => write(`${json ? JSON.stringify(value) : printable(text())}\n`),
  };
}

export async function write(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

let structured = false;

/** For commands whose workers log JSON to standard error: unless a person is watching, all lines are JSON. */
export function logNotesAsJson(): void {
  structured = !process.stderr.isTTY;
}

/** Progress and warnings. */
export function note(line: string): void {
  tell('info', line);
}

/** Why the command ends. */
export function noteFailure(line: string): void {
  tell('error', line);
}

function tell(level: 'info' | 'error', line: string): void {
  if (structured) {
    process.stderr.write(`${JSON.stringify({ level, time: new Date(), pid: process.pid, msg: line })}\n`);
    return;
  }
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${printable(line)}\n`);
}

/** A post can't move the cursor, retitle the window or turn the line around. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu, ' ');
}

/** Aborts on the first Ctrl-C. The second ends the process, which is safe too. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  const stop = (): void => {
    if (controller.signal.aborted) return;
    note('Stopping…');
    controller.abort();
    // npm passes on a Ctrl-C that the terminal has sent to us as well.
    setTimeout(() => process.once('SIGINT', () => process.exit(INTERRUPTED)), 500).unref();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop).on('SIGHUP', stop);
  return controller.signal;
}

export function untilStopped(signal: AbortSignal): Promise<unknown> {
  return signal.aborted ? Promise.resolve() : once(signal, 'abort');
}

import { once } from 'node:events';
import type { Command } from 'commander';
import { useCity } from '../domain/city/current.ts';
import type { Settings } from '../platform/settings/schema.ts';
import { loadSettings, SETTINGS } from '../settings.ts';

/** The exit status after Ctrl-C, as shells expect it. */
export const INTERRUPTED = 130;

// EPIPE means that the reader closed the pipe, as `head` does. Exiting at once is safe, because workers and servers
// detect on their own that this process has ended.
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

let current: Invocation;

/** Reads the settings and chooses the city. Runs before every command, since even a flag's value may depend on both. */
export async function beginInvocation(command: Command): Promise<void> {
  const flags = command.optsWithGlobals();
  const json = flags.json === true;
  const settings = await loadSettings(Object.fromEntries(Object.keys(SETTINGS).map((name) => [name, flags[name]])));
  // The commands that make and check a city must work when the home's city is broken.
  if (command.parent?.name() !== 'city')
    useCity(await (await import('../platform/city/choose.ts')).chooseCity(settings, note));
  current = {
    settings,
    json,
    print: (value, text) => write(`${json ? JSON.stringify(value) : printable(text())}\n`),
  };
}

export function invocation(): Invocation {
  return current;
}

export async function write(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

let structured = false;

/** For commands whose workers log JSON to standard error: makes notes JSON too, unless it is a terminal. */
export function logNotesAsJson(): void {
  structured = !process.stderr.isTTY;
}

/** Writes progress or a warning to standard error. */
export function note(line: string): void {
  writeNote('info', line);
}

/** Writes the error that ends the command to standard error. */
export function noteFailure(line: string): void {
  writeNote('error', line);
}

function writeNote(level: 'info' | 'error', line: string): void {
  if (structured) {
    process.stderr.write(`${JSON.stringify({ level, time: new Date(), pid: process.pid, msg: line })}\n`);
    return;
  }
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${printable(line)}\n`);
}

/** Blanks out control characters, so that a post can't move the cursor, retitle the window or reverse the text. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu, ' ');
}

/** Aborts on the first Ctrl-C. A second Ctrl-C exits the process, which is also safe. */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  const stop = (): void => {
    if (controller.signal.aborted) return;
    note('Stopping…');
    controller.abort();
    // npm forwards a Ctrl-C that the terminal has already sent to this process, so ignore an immediate repeat.
    setTimeout(() => process.once('SIGINT', () => process.exit(INTERRUPTED)), 500).unref();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop).on('SIGHUP', stop);
  return controller.signal;
}

export function untilStopped(signal: AbortSignal): Promise<unknown> {
  return signal.aborted ? Promise.resolve() : once(signal, 'abort');
}

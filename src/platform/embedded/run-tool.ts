import { execFile } from 'node:child_process';

const TIMEOUT_MS = 30 * 60_000;

export function lastLines(output: string, count = 4): string {
  return output
    .trim()
    .split(/\s*\n\s*/)
    .slice(-count)
    .join('\n');
}

/**
 * Runs a program to completion and returns its standard output. On failure, the error holds the last lines of output.
 */
export function runTool(command: string, args: string[], cwd?: string, variables?: NodeJS.ProcessEnv): Promise<string> {
  const options = { cwd, env: { ...process.env, ...variables }, timeout: TIMEOUT_MS, maxBuffer: 2 ** 24 };
  return new Promise((resolve, reject) => {
    const child = execFile(command, args, options, (error, stdout, stderr) => {
      if (error) reject(new Error(lastLines(`${stdout}\n${stderr}`) || error.message, { cause: error }));
      else resolve(stdout.trim());
    });
    child.stdin?.end();
  });
}

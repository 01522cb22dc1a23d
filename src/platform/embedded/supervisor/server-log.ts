import { appendFileSync, copyFileSync, mkdirSync, statSync, truncateSync } from 'node:fs';
import { dirname } from 'node:path';

const MAX_BYTES = 2 * 2 ** 20;

/** Appends to a log, which is rotated to `<path>.1` when it is full. */
export function appendLog(path: string, text: string | Buffer): void {
  try {
    const size = statSync(path, { throwIfNoEntry: false })?.size;
    if (size === undefined && !statSync(dirname(path), { throwIfNoEntry: false })) mkdirSync(dirname(path));
    if (size !== undefined && size + Buffer.byteLength(text) > MAX_BYTES) {
      // Not a rename: the supervisor's standard error stays open on its log.
      copyFileSync(path, `${path}.1`);
      truncateSync(path);
    }
    appendFileSync(path, text);
  } catch {
    // A full disk or a deleted home must not keep the supervisor from stopping its servers.
  }
}

import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { RawRecord } from '../cursor.ts';

const SPOOL_BYTES = 1 << 20;

/** A file's raw records in order, with look-ahead in constant memory. */
export class Rows {
  /** Records from a pipe that a look-ahead has read but `next` has not yet returned, oldest first. */
  readonly #spools: AsyncGenerator<RawRecord>[] = [];
  readonly #files: FileHandle[] = [];

  /** `reread` reads the same records from the start. It is undefined for a pipe. */
  constructor(
    private readonly records: AsyncGenerator<RawRecord>,
    private readonly reread?: () => AsyncGenerator<RawRecord>,
  ) {}

  async next(): Promise<RawRecord | undefined> {
    for (let spool = this.#spools[0]; spool; spool = this.#spools[0]) {
      const { done, value } = await spool.next();
      if (!done) return value;
      this.#spools.shift();
    }
    return (await this.records.next()).value ?? undefined;
  }

  /**
   * Returns the first defined result of `search`, which sees the records not yet returned and possibly earlier ones.
   */
  async lookAhead<T>(search: (raw: RawRecord) => T | undefined): Promise<T | undefined> {
    if (!this.reread) return this.#lookWhileSpooling(search);
    for await (const raw of this.reread()) {
      const found = search(raw);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  async close(): Promise<void> {
    await this.records.return(undefined);
    await Promise.all(this.#files.map((file) => file.close()));
  }

  async #lookWhileSpooling<T>(search: (raw: RawRecord) => T | undefined): Promise<T | undefined> {
    let file: FileHandle | undefined;
    let buffered = '';
    let found: T | undefined;
    while (found === undefined) {
      const raw = await this.next();
      if (!raw) break;
      found = search(raw);
      buffered += `${JSON.stringify({ ...raw, value: raw.value.toString('latin1') })}\n`;
      if (buffered.length < SPOOL_BYTES) continue;
      file ??= await this.#openUnlinkedFile();
      await file.appendFile(buffered);
      buffered = '';
    }
    this.#spools.unshift(replay(file, buffered));
    return found;
  }

  /** The file is unlinked immediately, so no copy of anyone's posts is left behind, however the process ends. */
  async #openUnlinkedFile(): Promise<FileHandle> {
    const path = join(tmpdir(), `tocsin-${randomUUID()}`);
    const file = await open(path, 'wx+', 0o600);
    this.#files.push(file);
    await unlink(path);
    return file;
  }
}

async function* replay(file: FileHandle | undefined, buffered: string): AsyncGenerator<RawRecord> {
  const parseLine = (line: string): RawRecord => {
    const raw = JSON.parse(line) as Omit<RawRecord, 'value'> & { value: string };
    return { ...raw, value: Buffer.from(raw.value, 'latin1') };
  };
  let rest = '';
  for await (const text of file?.createReadStream({ start: 0, encoding: 'utf8' }) ?? []) {
    const lines = `${rest}${text}`.split('\n');
    rest = lines.pop() ?? '';
    yield* lines.map(parseLine);
  }
  yield* buffered.split('\n').slice(0, -1).map(parseLine);
}

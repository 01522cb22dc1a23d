import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Piece } from '../cursor.ts';

const SPOOL_BYTES = 1 << 20;

/** A file's pieces in order, with a way to look ahead in flat memory. */
export class Rows {
  /** Pieces of a pipe that were looked at and are still to be given, oldest first. */
  readonly #spools: AsyncGenerator<Piece>[] = [];
  readonly #files: FileHandle[] = [];

  /** `again` reads the same from the start. A pipe has none. */
  constructor(
    private readonly pieces: AsyncGenerator<Piece>,
    private readonly again?: () => AsyncGenerator<Piece>,
  ) {}

  async next(): Promise<Piece | undefined> {
    for (let spool = this.#spools[0]; spool; spool = this.#spools[0]) {
      const { done, value } = await spool.next();
      if (!done) return value;
      this.#spools.shift();
    }
    return (await this.pieces.next()).value ?? undefined;
  }

  /** The first answer that `look` has for a piece. It sees every one that is still to come, and maybe earlier ones. */
  async lookAhead<T>(look: (piece: Piece) => T | undefined): Promise<T | undefined> {
    if (!this.again) return this.#lookWhileSpooling(look);
    for await (const piece of this.again()) {
      const found = look(piece);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  async close(): Promise<void> {
    await this.pieces.return(undefined);
    await Promise.all(this.#files.map((file) => file.close()));
  }

  async #lookWhileSpooling<T>(look: (piece: Piece) => T | undefined): Promise<T | undefined> {
    let file: FileHandle | undefined;
    let held = '';
    let found: T | undefined;
    while (found === undefined) {
      const piece = await this.next();
      if (!piece) break;
      found = look(piece);
      held += `${JSON.stringify({ ...piece, value: piece.value.toString('latin1') })}\n`;
      if (held.length < SPOOL_BYTES) continue;
      file ??= await this.#nameless();
      await file.appendFile(held);
      held = '';
    }
    this.#spools.unshift(replay(file, held));
    return found;
  }

  /** With no name, no copy of anyone's posts is left behind, however the process ends. */
  async #nameless(): Promise<FileHandle> {
    const path = join(tmpdir(), `tocsin-${randomUUID()}`);
    const file = await open(path, 'wx+', 0o600);
    this.#files.push(file);
    await unlink(path);
    return file;
  }
}

async function* replay(file: FileHandle | undefined, held: string): AsyncGenerator<Piece> {
  const pieceOf = (line: string): Piece => {
    const piece = JSON.parse(line) as Omit<Piece, 'value'> & { value: string };
    return { ...piece, value: Buffer.from(piece.value, 'latin1') };
  };
  let rest = '';
  for await (const text of file?.createReadStream({ start: 0, encoding: 'utf8' }) ?? []) {
    const lines = `${rest}${text}`.split('\n');
    rest = lines.pop() ?? '';
    yield* lines.map(pieceOf);
  }
  yield* held.split('\n').slice(0, -1).map(pieceOf);
}

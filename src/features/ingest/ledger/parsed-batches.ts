// What `read` has parsed, for a `score` that runs in the same process. Any other `score` parses `batch_messages` again.
import type { SourceRecord } from '../../../domain/records/record.ts';
import type { Database } from '../../../platform/postgres/database.ts';
import type { BatchMessage } from './batch-messages.ts';

const MAX_BATCHES = 6;
const MAX_CHARACTERS = 8 * 2 ** 20;
const KEEP_MS = 30_000;

const kept = new WeakMap<Database, Map<number, ParsedBatch>>();

export class ParsedBatch {
  /** By position. A large batch has only its first messages here. */
  readonly messages = new Map<number, BatchMessage>();
  #characters = 0;

  add(message: BatchMessage, record: SourceRecord): void {
    this.#characters += message.original.length;
    if (this.#characters <= MAX_CHARACTERS) this.messages.set(message.position, { ...message, record });
  }
}

/** Call it only once the messages are committed. */
export function keepParsed(db: Database, batchId: number, parsed: ParsedBatch): void {
  const batches = kept.get(db) ?? new Map<number, ParsedBatch>();
  if (batches.size >= MAX_BATCHES || parsed.messages.size === 0) return;
  kept.set(db, batches.set(batchId, parsed));
  dropLater(batches, batchId);
}

/** A function of its own, so that the timer doesn't hold on to the messages. */
function dropLater(batches: Map<number, ParsedBatch>, batchId: number): void {
  setTimeout(() => batches.delete(batchId), KEEP_MS).unref();
}

export function takeParsed(db: Database, batchId: number): ReadonlyMap<number, BatchMessage> | undefined {
  const parsed = kept.get(db)?.get(batchId);
  kept.get(db)?.delete(batchId);
  return parsed?.messages;
}

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { parseMessage } from '../../src/domain/records/parse.ts';
import type { SourceRecord } from '../../src/domain/records/record.ts';
import { REASONS } from '../../src/domain/records/rejection.ts';
import { Cursor } from '../../src/platform/files/cursor.ts';
import { openRecords } from '../../src/platform/files/format.ts';
import { type FileMessage, readMessages } from '../../src/platform/files/index.ts';

export const SEEDED = { seed: 20251204, numRuns: 200 };

export function recordOf(object: unknown, topic = 'other.health'): SourceRecord {
  const parsed = parseMessage(Buffer.from(typeof object === 'string' ? object : JSON.stringify(object)), topic);
  if (parsed.outcome !== 'record') throw new Error(parsed.reason);
  return parsed.record;
}

/** A record's own id, or `!` and the name of its fault. */
export function verdictOf(value: Buffer): string {
  const parsed = parseMessage(value, 'other.health');
  if (parsed.outcome === 'record') return parsed.record.id.replace(/^\w+:/, '');
  return `!${Object.entries(REASONS).find(([, reason]) => reason === parsed.reason)?.[0]}`;
}

/** Splits content that arrives `chunkSize` bytes at a time. */
export async function split(content: string | Buffer, chunkSize = 65_536): Promise<Buffer[]> {
  const bytes = Buffer.from(content);
  async function* chunks(): AsyncGenerator<Buffer> {
    for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
  }
  const values: Buffer[] = [];
  for await (const piece of await openRecords(new Cursor(chunks()), 'input')) values.push(piece.value);
  return values;
}

export async function verdicts(content: string | Buffer, chunkSize?: number): Promise<string[]> {
  return (await split(content, chunkSize)).map(verdictOf);
}

/** A folder that lasts as long as the test. */
export function folderWith(files: Record<string, string | Buffer>): string {
  const folder = mkdtempSync(join(tmpdir(), 'tocsin-records-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export async function messagesOf(content: string | Buffer, topic?: string): Promise<FileMessage[]> {
  const messages: FileMessage[] = [];
  for await (const message of readMessages(join(folderWith({ posts: content }), 'posts'), { topic })) {
    messages.push(message);
  }
  return messages;
}

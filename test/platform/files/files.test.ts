import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { TocsinError } from '../../../src/domain/errors.ts';
import { findFiles, readMessages } from '../../../src/platform/files/index.ts';
import { folderWith, messagesOf, verdictOf } from '../../support/reading.ts';

describe('findFiles', () => {
  test('a folder expands to its data files, in order and once each', async () => {
    const names = ['b.csv', 'a/part-0', 'a/_SUCCESS', 'a/_spark_metadata/0', 'a/part-0.crc', '.hidden', 'README.md'];
    const folder = folderWith(Object.fromEntries(names.map((name) => [name, '{}'])));
    symlinkSync(folder, join(folder, 'loop'));
    const files = await findFiles([folder, join(folder, 'b.csv')]);
    expect(files.map((file) => relative(folder, file))).toEqual(['a/part-0', 'b.csv']);
  });

  test('one error names every path that is unreadable, and says why', async () => {
    const folder = folderWith({
      feed: '<?xml version="1.0"?><html/>',
      packed: gzipSync(gzipSync('{}')),
      zeros: Buffer.alloc(100),
      table: 'day,count\n1,2',
      'empty/.keep': '',
    });
    const paths = ['missing', 'feed', 'packed', 'zeros', 'table', 'empty'].map((name) => join(folder, name));
    const error = await findFiles(paths).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(TocsinError);
    expect(error.message.split('\n')).toEqual(
      [
        /missing: .*not exist/,
        /feed: .*XML/,
        /packed: .*compressed/,
        /zeros: .*binary/,
        /"day", "count"/,
        /empty: /,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test('leaves a pipe unread', async () => {
    const pipe = join(folderWith({}), 'pipe');
    execFileSync('mkfifo', [pipe]);
    expect(await findFiles(['-', pipe])).toEqual(['-', pipe]);
    const written = writeFile(pipe, '{"id": 1, "text": "flu"}');
    const read: string[] = [];
    for await (const { value } of readMessages(pipe)) read.push(verdictOf(value));
    await written;
    expect(read).toEqual(['1']);
  });
});

describe('readMessages', () => {
  const lines = '{"unique_key": 1}\r\n\r\n{"text": "flu"}\r\noops';

  test('gives each message the topic of its shape, and its line', async () => {
    expect((await messagesOf(lines)).map(({ topic, origin }) => `${topic} ${origin}`)).toEqual([
      'nyc_311.health posts:1',
      'other.health posts:3',
      'other.health posts:4',
    ]);
  });

  test('an explicit topic applies to every message', async () => {
    expect((await messagesOf(lines, 'tips')).map(({ topic }) => topic)).toEqual(['tips', 'tips', 'tips']);
  });

  test('counts the lines inside a CSV cell', async () => {
    expect((await messagesOf('id,text\n1,"a\nb"\n2,c')).map(({ origin }) => origin)).toEqual(['posts:2', 'posts:4']);
  });

  const marked = '\ufefftext\ncafé 😷';
  test.each([Buffer.from(marked), Buffer.from(marked, 'utf16le'), Buffer.from(marked, 'utf16le').swap16()])(
    'follows a byte-order mark (%#)',
    async (content) => {
      expect((await messagesOf(content)).map(({ value }) => String(value))).toEqual(['{"text":"café 😷"}']);
    },
  );

  test('unwraps an exported row, even one that escaping made larger than a record may be', async () => {
    const original = `{"id": 9007199254740993, "text": "${'\\"'.repeat(400_000)}"}`;
    const row = { original_data: original, kafka_timestamp: '2025-01-15T10:00:00.000Z', topic: 'tips.health' };
    const [message] = await messagesOf(JSON.stringify(row));
    expect(message).toMatchObject({ topic: 'tips.health', time: new Date(row.kafka_timestamp) });
    expect(String(message?.value) === original).toBe(true);
  });

  test.each([undefined, '..', 'a/b'])(
    'an exported row with the topic %s goes to the topic of its shape',
    async (topic) => {
      const [message] = await messagesOf(JSON.stringify({ original_data: '{"unique_key": 1}', topic }));
      expect(message?.topic).toBe('nyc_311.health');
    },
  );
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAX_DEPTH, MAX_RECORD_BYTES } from '../../../src/domain/records/limits.ts';
import { parseMessage } from '../../../src/domain/records/parse.ts';
import { cleanText, truncateText } from '../../../src/domain/records/text.ts';
import { recordOf, SEEDED, verdictOf } from '../../support/reading.ts';

const awkwardText = fc.string({ unit: fc.constantFrom('a', ' ', '\0', '\ud83d', '\ude37', '😷', '"', '\\', 'é') });
const isStorable = (text: string): boolean => text.isWellFormed() && !text.includes('\0');

describe('outcomes', () => {
  test('a tombstone is skipped', () => {
    expect(parseMessage(null, 'other.health').outcome).toBe('skipped');
  });

  test.each([
    ['', '!empty'],
    ['{"text": "private', '!not-json'],
    ['["private"]', '!not-object'],
    ['{"text": "caf\xe9 private"}', '!not-utf8'],
    ['{"metric": "private", "value": "8,2"}', '!not-a-number'],
    ['{"id": 1, "text": "cut \xf0\x9f\x98"}', '1'],
    ['{"id": 1, "text": "a\0b"}', '1'],
    ['\xef\xbb\xbf{"id": 1}', '1'],
  ])('%j gives %s', (bytes, verdict) => {
    expect(verdictOf(Buffer.from(bytes, 'latin1'))).toBe(verdict);
  });

  test('the limits are exact', () => {
    const sized = (bytes: number): Buffer => Buffer.from(`{"id":1,"text":"${'['.repeat(bytes - 18)}"}`);
    const nested = (depth: number): Buffer =>
      Buffer.from(`{"id":1,"a":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`);
    expect([sized(MAX_RECORD_BYTES), sized(MAX_RECORD_BYTES + 1)].map(verdictOf)).toEqual(['1', '!too-large']);
    expect([nested(MAX_DEPTH), nested(MAX_DEPTH + 1)].map(verdictOf)).toEqual(['1', '!too-deep']);
  });

  test('any bytes have an outcome, with a reason from the fixed list', () => {
    const bytes = fc.oneof(fc.uint8Array(), fc.json()).map((input) => Buffer.from(input));
    fc.assert(
      fc.property(bytes, (value) => void expect(verdictOf(value)).not.toBe('!undefined')),
      SEEDED,
    );
  });

  test('whatever the fields hold, the record can be stored', () => {
    const name = fc.constantFrom(
      ...'id post_id unique_key guid title text summary author link url borough subreddit type metric location date'.split(
        ' ',
      ),
    );
    const value = fc.oneof(
      awkwardText,
      awkwardText.map((text) => `https://example.org/${text.repeat(100)}`),
      fc.jsonValue({ maxDepth: 2 }),
    );
    fc.assert(
      fc.property(fc.dictionary(name, value), (object) => {
        const record = recordOf({ ...object, value: 1 });
        const values = [record, record.hints, record.observation ?? {}].flatMap((part) => Object.values(part));
        expect(values.filter((text) => typeof text === 'string' && !isStorable(text))).toEqual([]);
        expect(Buffer.byteLength(record.id)).toBeLessThan(220);
      }),
      SEEDED,
    );
  });
});

describe('ids', () => {
  test('an integer past 2^53 keeps its digits, in the id and the original', () => {
    const original = '{"id": 9007199254740993123, "text": "call: 12345678901234567890", "x": 0.12345678901234567}';
    expect(parseMessage(Buffer.from(original), 'twitter')).toMatchObject({
      original,
      record: { id: 'twitter:9007199254740993123', text: 'call: 12345678901234567890' },
    });
  });

  test('ids that differ only near the end, or only in characters that cleaning removes, stay distinct', () => {
    const ids = [`${'x'.repeat(4000)}a`, `${'x'.repeat(4000)}b`, 'a\0b', 'a b', 'a\ud83d', 'a\ud83e'];
    expect(new Set(ids.map((id) => recordOf({ id }).id)).size).toBe(ids.length);
  });

  test('a content id ignores key order and what a second scrape changes', () => {
    const { id } = recordOf({ text: 'flu', author: 'ana', score: 1, scraped_at: '2025-01-01' });
    expect(recordOf({ scraped_at: '2025-01-02', score: 2, author: 'ana', text: 'flu' }).id).toBe(id);
    expect(recordOf({ a: { x: 1, y: 2 }, scraped_at: '1' }).id).toBe(recordOf({ a: { y: 2, x: 1 } }).id);
  });

  test('a content id distinguishes authors, times, places and records without text', () => {
    const extras = [{}, { author: 'ana' }, { date: '2025-01-01' }, { zip: '11101' }];
    const objects = [...extras.map((extra) => ({ text: 'flu', ...extra })), { a: 1 }, { a: 2 }];
    expect(new Set(objects.map((object) => recordOf(object).id)).size).toBe(objects.length);
  });

  test('an exported row parses as the record that it wraps, with its original topic', () => {
    const original = '{"id": "a", "text": "flu"}';
    const row = Buffer.from(JSON.stringify({ original_data: original, topic: 'tips.health' }));
    expect(parseMessage(row, 'other.health')).toMatchObject({ original, record: { id: 'tips:a' } });
  });
});

test('cleaned text stays storable wherever it is cut', () => {
  fc.assert(
    fc.property(awkwardText, fc.nat(12), (text, length) => {
      const clean = cleanText(text);
      const cut = truncateText(clean, length);
      expect(isStorable(cut) && clean.startsWith(cut)).toBe(true);
      expect([0, 1]).toContain(Math.min(length, clean.length) - cut.length);
    }),
    SEEDED,
  );
});

import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toCsv } from '../../src/web/csv.ts';
import { gapText, webLink } from '../../src/web/format.ts';
import { splitAtMatches } from '../../src/web/highlights.ts';
import { byUrgency } from '../../src/web/urgency.ts';

const SEEDED = { seed: 1, numRuns: 300 };

test('a downloaded cell keeps its text and never starts a formula', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'=+-@＝ \t\r\n",;a1') });
  fc.assert(
    fc.property(texts, (text) => {
      const [, [cell, number]] = parse(toCsv([{ text, number: -1 }]));
      expect([text, `'${text}`]).toContain(cell);
      expect(cell).not.toMatch(/^\s*[=+\-@＝]|^[\t\r]/);
      expect(number).toBe('-1');
    }),
    SEEDED,
  );
});

test('highlighting neither loses nor repeats text, however the spans overlap', () => {
  const spans = fc.array(fc.record({ start: fc.nat(20), end: fc.nat(20) }));
  fc.assert(
    fc.property(fc.string({ maxLength: 20 }), spans, spans, (text, matches, places) => {
      expect(
        splitAtMatches({ text, matches, places })
          .map((segment) => segment.text)
          .join(''),
      ).toBe(text);
    }),
    SEEDED,
  );
});

test('only http and https URLs become links', () => {
  const others = [
    'javascript:alert(1)',
    ' javascript:alert(1)',
    'data:text/html,x',
    '//example.org',
    '/api',
    'https://',
    null,
  ];
  expect(others.filter(webLink)).toEqual([]);
  expect(webLink('HTTPS://example.org/a')).toBe('HTTPS://example.org/a');
});

test('a gap is shown up to its last lost offset', () => {
  const gap = { topic: 'rss.health', partition: 0, start: 10, end: 20, reason: 'retention' };
  expect(gapText(gap)).toBe('rss.health/0 is missing offsets 10 to 19: retention');
});

test('current alerts sort first, starting with clusters and then personal reports', () => {
  const alert = (id, last_day, kind, more = {}) => ({
    id,
    last_day,
    kind,
    observed: 9,
    expected: 2,
    settings: {},
    ...more,
  });
  const alerts = [
    alert('ended cluster', '2026-01-10', 'personal', { cluster: {} }),
    alert('news', '2026-03-01', 'discussion', { observed: 500 }),
    alert('official', '2026-02-14', 'official'),
    alert('monthly', '2026-02-01', 'official', { observed: 5, settings: { step_days: 30 } }),
    alert('personal', '2026-02-27', 'personal'),
    alert('cluster', '2026-02-26', 'complaints', { cluster: {} }),
  ];
  const order = byUrgency(alerts, '2026-03-01').map(({ id }) => id);
  expect(order).toEqual(['cluster', 'personal', 'official', 'monthly', 'news', 'ended cluster']);
});

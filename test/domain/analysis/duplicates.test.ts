import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { canonicalLink } from '../../../src/domain/analysis/duplicates/canonical-link.ts';
import { type Fingerprint, isDuplicate } from '../../../src/domain/analysis/duplicates/fingerprint.ts';
import type { SourceRecord } from '../../../src/domain/records/record.ts';
import { loadAnalyzer } from '../../../src/features/analysis/analyzer.ts';
import { post } from '../../support/records.ts';

const { fingerprint } = loadAnalyzer();
const STORY = 'Health officials confirm 12 new measles cases in Brooklyn as the outbreak keeps spreading';
const LINK = 'https://example.org/health/measles';

function printOf(record: SourceRecord): Fingerprint {
  const print = fingerprint(record);
  if (!print) throw new Error('Expected a fingerprint');
  return JSON.parse(JSON.stringify(print));
}

function shareKey(a: SourceRecord, b: SourceRecord): boolean {
  const { keys } = printOf(b);
  return printOf(a).keys.some((key) => keys.includes(key));
}

const isDetected = (a: SourceRecord, b: SourceRecord): boolean => shareKey(a, b) && isDuplicate(printOf(a), printOf(b));
const byAnn = (text: string, fields: Partial<SourceRecord> = {}) => post(text, { author: 'ann', ...fields });
const byBob = (text: string, fields: Partial<SourceRecord> = {}) => post(text, { author: 'bob', ...fields });

describe('duplicates', () => {
  it.each([
    `  ${STORY.toUpperCase()}!!`,
    `RT @x: ${STORY}`,
    `${STORY} https://example.org/a1`,
    `${STORY} - NY Post`,
    `BREAKING: ${STORY} | ABC7 New York`,
    STORY.replace('confirm', 'report'),
  ])('include %j', (text) => {
    expect(isDetected(byAnn(STORY), byBob(text))).toBe(true);
  });

  it('include one story under two publishers', () => {
    expect(isDetected(byAnn(`${STORY} - NY Post`), byBob(`${STORY} - The Daily News https://example.org/a`))).toBe(
      true,
    );
  });

  it.each([
    [STORY, STORY.replace('12', '15')],
    [STORY, STORY.replace('12', 'three')],
    [STORY, STORY.replace('measles', 'flu')],
    [STORY.toLowerCase(), STORY.replace('Brooklyn', 'queens')],
    [STORY.replace('Brooklyn', 'Ohio'), STORY.replace('Brooklyn', 'Texas')],
    [`${STORY} - March 8`, `${STORY} - March 9`],
    [`Monday thread: ${STORY}`, `Tuesday thread: ${STORY}`],
    [`${STORY}: 3 adults, 9 children`, `${STORY}: 9 adults, 3 children`],
    ['My son has the flu', 'My wife has the flu'],
    ['Flu update - Ohio', 'Flu update - Texas'],
  ])("don't include %j and %j", (a, b) => {
    expect(isDuplicate(printOf(byAnn(a)), printOf(byAnn(b)))).toBe(false);
  });

  it('of a short text need the same, known author', () => {
    const text = 'I have the flu';
    expect(isDetected(byAnn(text), byAnn('i have the FLU!'))).toBe(true);
    expect(isDetected(byAnn(text), byBob(`RT @Ann: ${text}`))).toBe(true);
    expect(shareKey(byAnn(text), byBob(text))).toBe(false);
    expect(shareKey(byAnn(text), byAnn(text, { source: 'bluesky' }))).toBe(false);
    expect(shareKey(post(text), post(text))).toBe(false);
    expect(isDuplicate(printOf(post(text)), printOf(post(text)))).toBe(false);
  });

  it('by different authors need at least twelve words', () => {
    const eleven = 'woke up with a fever and a cough, staying home today';
    expect(isDetected(byAnn(eleven), byBob(eleven))).toBe(false);
    expect(isDetected(byAnn(`${eleven} again`), byBob(`${eleven} again`))).toBe(true);
  });

  it('include one article under two links and two headlines', () => {
    const first = post('Measles: 5 cases', { kind: 'article', link: LINK });
    expect(isDetected(first, post('Now 9 have measles', { kind: 'article', link: `${LINK}?utm_source=x` }))).toBe(true);
    expect(isDetected(first, byBob('Measles is back', { link: LINK }))).toBe(true);
  });

  it("don't include people's own reports that share a link", () => {
    expect(isDetected(byAnn('My son has measles', { link: LINK }), byBob('I got measles too', { link: LINK }))).toBe(
      false,
    );
  });

  it('are never complaints, observations or texts without words', () => {
    const records = [post(STORY, { kind: 'complaint' }), post(STORY, { kind: 'observation' }), byAnn(`🤒 ${LINK}`)];
    expect(records.map(fingerprint)).toEqual([null, null, null]);
  });
});

describe('a fingerprint', () => {
  const SEEDED = { seed: 1, numRuns: 200 };
  const word = fc.stringMatching(/^z[a-z]{4,7}$/);

  it('stays small, and holds no words', () => {
    const json = JSON.stringify(fingerprint(byAnn(Array.from({ length: 100_000 }, (_, i) => `flu ${i}`).join(' '))));
    expect(json.length).toBeLessThan(2500);
    expect(json).not.toMatch(/flu|ann/);
  });

  it('detects over 99% of duplicates that change one word in 12 to 20', () => {
    const cases = fc.sample(fc.tuple(fc.uniqueArray(word, { minLength: 12, maxLength: 20 }), fc.nat()), SEEDED);
    const missed = cases.filter(
      ([words, at]) => !isDetected(byAnn(words.join(' ')), byBob(words.with(at % words.length, 'other').join(' '))),
    );
    expect(missed.length).toBeLessThan(cases.length / 100);
  });

  it('has distinct safe-integer keys, and compares the same in either order', () => {
    const record = fc
      .tuple(
        fc.array(fc.constantFrom('flu', 'measles', '3', '4', 'Ohio', 'Texas', 'my', 'now'), { maxLength: 3 }),
        fc.constantFrom(STORY, 'sick'),
        fc.record({
          kind: fc.constantFrom('post' as const, 'article' as const),
          author: fc.constantFrom('ann', 'bob', null),
          link: fc.constantFrom(LINK, null),
        }),
      )
      .map(([extra, text, fields]) => printOf(post([text, ...extra].join(' '), fields)));
    const property = fc.property(record, record, (a, b) => {
      expect(isDuplicate(a, b)).toBe(isDuplicate(b, a));
      expect(isDuplicate(a, a)).toBe(a.keys.length > 0);
      expect([...new Set(a.keys.filter(Number.isSafeInteger))].slice(0, 16)).toEqual(a.keys);
    });
    fc.assert(property, SEEDED);
  });
});

describe('a canonical link', () => {
  it.each([
    'http://WWW.example.org/health/measles/',
    'https://m.example.org/health/measles?utm_source=a&amp;fbclid=b#top',
    'https://amp.example.org/health/measles/amp/',
    'https://www.google.com/amp/s/example.org/health/measles.amp',
    'example.org/health/measles',
  ])('is the same for %s', (link) => {
    expect(canonicalLink(link)).toBe('example.org/health/measles');
  });

  it('keeps the query parameters that identify an article', () => {
    expect(canonicalLink('https://example.org/?p=7&lang=en&utm_term=x')).toBe('example.org/?lang=en&p=7');
  });

  it.each([
    'https://example.org/?utm_source=a',
    'https://example.org/index.html',
    'mailto:a@example.org',
    'no link',
    '',
  ])('is null for %j', (link) => expect(canonicalLink(link)).toBeNull());
});

describe("one author's own posts", () => {
  const HEADLINE = 'Creative ways to earn money during covid shutdowns';

  it('are duplicates when a short text is reworded, unlike posts by two authors', () => {
    const reworded = HEADLINE.replace('earn', 'make');
    expect(isDetected(byAnn(HEADLINE), byAnn(reworded))).toBe(true);
    expect(shareKey(byAnn(HEADLINE), byBob(reworded))).toBe(false);
  });

  it.each([
    ['son', 'daughter'],
    ['cough', 'rash'],
  ])('are not duplicates when %s becomes %s', (word, other) => {
    const text = 'My son woke up with a fever and a cough and is staying home from school';
    expect(isDetected(byAnn(text), byAnn(text.replace(word, other)))).toBe(false);
  });

  it('are duplicates when a new title names the places in a different order', () => {
    const body = 'Clinics in Harlem and in Astoria are seeing far more flu than is usual at this time of the year';
    expect(isDetected(byAnn(`Question\n${body}`), byAnn(`Astoria\n${body}`))).toBe(true);
  });
});

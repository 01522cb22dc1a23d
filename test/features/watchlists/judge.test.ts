import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadOrdinaryWords } from '../../../src/features/analysis/ordinary-words.ts';
import { readWatchlist } from '../../../src/features/watchlists/files.ts';
import { parseWatchlist } from '../../../src/features/watchlists/matching/definition.ts';
import { compileWatchlist, needsResolving, type Verdict } from '../../../src/features/watchlists/matching/judge.ts';
import { post } from '../../support/records.ts';

const TERMS = [
  { tag: 'disease', value: 'Measles', match: ['sarampión'] },
  { tag: 'remedy', value: 'Colloidal Silver' },
  ...['covid', 'flu', 'bird flu'].map((value) => ({ tag: 'disease', value })),
  ...['covid vaccine', 'F.U.', 'C++'].map((value) => ({ tag: 'other', value })),
  { tag: 'policy', value: 'vaccine passport' },
];
const words = loadOrdinaryWords();
const listOf = (keys = {}) => parseWatchlist(JSON.stringify({ name: 'a', terms: TERMS, ...keys }), 'a.yaml');
const judgeOf = (keys = {}) => compileWatchlist(listOf(keys), words);
const values = ({ terms }: Verdict) => terms.map(({ value }) => value);

test.each([
  ['SARAMPION and #ColloidalSilver', ['Measles', 'Colloidal Silver']],
  ['fluent in C, says @measles at https://example.org/flu', []],
  ['F.U. and your c++', ['F.U.', 'C++']],
  ['bird flu', ['bird flu']],
  ['covid vaccine passport', ['covid vaccine', 'covid', 'vaccine passport']],
  ['colliodal silver', []],
])('finds the terms of %j', (text, expected) => {
  expect(values(judgeOf()(post(text)))).toEqual(expected);
});

test('tolerates a typo when the list is fuzzy', () => {
  expect(values(judgeOf({ fuzzy: true })(post('colliodal silver')))).toEqual(['Colloidal Silver']);
});

test('counts each match, and a listed hashtag only if the text lacks it', () => {
  const verdict = judgeOf()(post('flu, flu, #flu', { hashtags: ['flu', 'ColloidalSilver'] }));
  expect([values(verdict), verdict.count]).toEqual([['flu', 'Colloidal Silver'], 4]);
});

test("a tag's matches don't depend on the other tags", () => {
  const phrase = (maxLength: number) =>
    fc.array(fc.constantFrom('a', 'b', 'c'), { minLength: 1, maxLength }).map((parts) => parts.join(' '));
  const terms = fc.array(fc.record({ tag: fc.constantFrom('x', 'y'), value: phrase(3) }), { minLength: 1 });
  const property = fc.property(terms, phrase(12), (all, text) => {
    const own = all.filter(({ tag }) => tag === all[0]?.tag);
    const together = judgeOf({ terms: all })(post(text)).terms.filter(({ tag }) => tag === all[0]?.tag);
    expect(together).toEqual(judgeOf({ terms: own })(post(text)).terms);
  });
  fc.assert(property, { seed: 6, numRuns: 100 });
});

test.each([
  [{ ignore: ['cdc.gov'] }, [], null],
  [{ required: true }, [], 'no_link'],
  [{ only: ['cdc.gov'] }, [], 'no_link'],
  [{ ignore: ['https://WWW.cdc.gov/flu'] }, ['https://wwwnc.CDC.gov./a'], 'ignored_domains'],
  [{ ignore: ['www.nhs.uk'] }, ['https://www.nhs.uk/', 'https://111.nhs.uk/'], 'ignored_domains'],
  [{ ignore: ['cdc.gov'] }, ['https://cdc.gov/', 'https://example.org/'], null],
  [{ ignore: ['cdc.gov'] }, ['https://cdc.gov.example.org/'], null],
  [{ ignore: ['cdc.gov'] }, ['https://notcdc.gov/'], null],
  [{ ignore: ['a.blogspot.com'] }, ['https://b.blogspot.com/'], null],
  [{ only: ['bbc.co.uk'] }, ['https://itv.co.uk/'], 'ignored_domains'],
  [{ only: ['bücher.de'] }, ['https://example.org/', 'https://xn--bcher-kva.de/'], null],
  [{ only: ['gov'], ignore: ['cdc.gov'] }, ['https://cdc.gov/', 'https://example.org/'], 'ignored_domains'],
])('with links %j, %j gives %s', (rules, links, reason) => {
  expect(judgeOf({ links: rules })(post('flu', { links }))).toMatchObject({ matched: reason === null, reason });
});

test('reports the first reason that applies, and still lists the terms', () => {
  const judge = judgeOf({ minTags: 2, requireTags: ['remedy'], skipReposts: true, links: { required: true } });
  const links = ['https://example.org/'];
  expect(judge(post('flu', { repost: true }))).toMatchObject({ reason: 'repost', terms: [{ value: 'flu' }] });
  expect(judge(post('flu')).reason).toBe('no_link');
  expect(judge(post('colloidal silver', { links })).reason).toBe('too_few_tags');
  expect(judge(post('flu and C++', { links })).reason).toBe('too_few_tags');
  expect(judge(post('flu and colloidal silver', { links })).reason).toBeNull();
});

test('follows links only when the terms match, and applies the rules to their destinations', () => {
  const list = listOf({ skipReposts: true, links: { unshorten: true, only: ['cdc.gov'] } });
  const judge = compileWatchlist(list, words);
  const links = ['https://short.example/a', 'https://short.example/b'];
  const posts = [post('flu', { links }), post('tea', { links }), post('flu'), post('flu', { links, repost: true })];
  expect(posts.map((one) => needsResolving(list, judge(one)))).toEqual([true, false, false, false]);
  expect(needsResolving(listOf(), judge(post('flu', { links })))).toBe(false);
  expect(judge(post('flu', { links }), () => 'https://www.cdc.gov/')).toMatchObject({
    matched: true,
    links: ['https://www.cdc.gov/'],
    domains: ['cdc.gov'],
  });
});

test.each([
  ['covid', 'COVID-19 again', true, ['COVID-19', 'covid']],
  ['covid', '#StayHome, on remdesivr', true, ['stayhome', 'Remdesivir']],
  ['covid', 'my flu vaccine', true, ['Flu Shot', 'Influenza', 'vaccine']],
  ['covid', 'ibuprofen for pneumonia', false, ['Ibuprofen', 'Pneumonia']],
  ['remedy-links', 'Black salve beats cancer', true, ['Black Salve', 'Cancer']],
  ['remedy-links', 'Measles and mumps', false, ['Measles', 'Mumps']],
  ['reddit-topics', 'Stomach flu all week', true, ['Norovirus']],
])('the preset %s evaluates %j', async (name, text, matched, expected) => {
  const judge = compileWatchlist((await readWatchlist(name)).list, words);
  const verdict = judge(post(text, { links: ['https://example.org/'] }));
  expect([verdict.matched, values(verdict)]).toEqual([matched, expected]);
});

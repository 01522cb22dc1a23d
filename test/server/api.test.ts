import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { detectRises } from '../../src/features/alerts/detect.ts';
import { newServer } from '../support/api.ts';
import { newHome } from '../support/cli.ts';
import { post } from '../support/store.ts';

const STORY = 'Clinics in Red Hook report that flu visits have gone up for the third week in a row';

test('every documented route responds on an empty home', async () => {
  const { json, send } = await newServer();
  const { paths } = await json('/api/openapi.json');
  const plain = Object.keys(paths).filter((path) => paths[path].get && !path.includes('{'));
  expect(plain.length).toBeGreaterThan(12);
  for (const path of plain)
    expect((await send(`${path}${path === '/api/search' ? '?text=flu' : ''}`)).statusCode, path).toBe(200);
  expect(await json('/api/meta')).toMatchObject({ period: null, made_up: false });
  expect((await json('/api/search?text=flu')).notes).toEqual([expect.stringContaining('Nothing is indexed')]);
});

test('records that are posted can be listed, paged, searched, mapped, charted and acknowledged', async () => {
  const pipeline = await newServer();
  const { json, send } = pipeline;
  const posts = [
    post('a', STORY),
    post('b', STORY),
    post('c', '=HYPERLINK("x") my son has measles'),
    post('d', 'I have a fever and a cough'),
  ];
  const body = `[${posts.map((each) => JSON.stringify(each))},{"id":9007199254740993,"text":"Hi"}]`;
  const posted = await send('/api/records', { method: 'POST', body, headers: { 'content-type': 'application/json' } });
  expect(posted.json()).toEqual({ published: 5 });
  const { stamp } = await json('/api/meta');
  await pipeline.run((await pipeline.cut())[0]);
  await detectRises(pipeline, '2026-03-01');
  expect(await json('/api/meta')).toMatchObject({
    stamp: expect.not.stringMatching(stamp),
    range: { since: '2026-02-01' },
  });

  const ids = async (url) => (await json(url)).items.map(({ id }) => id);
  expect(await json('/api/records?limit=2')).toMatchObject({
    items: [{ id: 'other:a', duplicates: 1 }, {}],
    next_offset: 2,
  });
  expect(await ids('/api/records?outcome=irrelevant')).toEqual(['other:9007199254740993']);
  expect(await ids('/api/records?duplicate_of=other:a')).toEqual(['other:b']);
  expect(await ids('/api/search?text=ill&neighborhood=Carroll Gardens&disease=flu')).toEqual(['other:a']);
  expect(await ids('/api/search?text=ill&disease=flu-like&mention=personal')).toEqual(['other:d']);
  expect((await ids('/api/search?like=other:b')).sort()).toEqual(['other:a', 'other:c', 'other:d']);
  const places = await json('/api/places');
  expect(places).toMatchObject({ total: 3, unplaced: 2, borough_only: 0 });
  expect(places.neighborhoods.filter(({ count }) => count > 0)).toMatchObject([{ name: 'Carroll Gardens' }]);
  expect((await json('/api/breakdown')).symptoms).toContainEqual({ name: 'fever', count: 1 });
  expect(await json('/api/series?disease=measles&since=2026-01-01&until=2026-02-01')).toMatchObject({
    items: [{ id: 'personal/Measles', points: [{ day: '2026-02-01', count: 1, expected: null, alert: true }] }],
  });
  expect(await ids('/api/alerts/1/records')).toEqual(['other:c']);
  expect(await json('/api/alerts/1/acknowledge', { note: 'Seen' })).toMatchObject({
    state: 'acknowledged',
    note: 'Seen',
  });
  const rows = parse((await send('/api/alerts/1/records?format=csv')).body, { columns: true, bom: true });
  expect(rows).toMatchObject([{ text: `'${posts[2].text}` }]);

  const yaml = 'name: weeks\nterms: [{ tag: a, value: third week }]';
  expect(await json('/api/watchlists/preview', { yaml })).toMatchObject({ tried: 5, matched: 2 });
  expect(await json('/api/watchlists', { yaml })).toEqual({ name: 'weeks', result: 'added' });
  expect(await json('/api/watchlists/weeks')).toMatchObject({ yaml, inbound: 0 });
});

test.each([
  ['/api/records?limit=1001', {}, 400, 'limit'],
  ['/api/records?since=2026-02-30', {}, 400, 'since'],
  ['/api/records?since=0000-01-01', {}, 400, 'since'],
  ['/api/records?borough=Hoboken', {}, 400, 'borough'],
  ['/api/records?burough=Queens', {}, 400, 'burough'],
  ['/api/records?source=%00', {}, 400, 'source'],
  ['/api/search', {}, 400, 'text'],
  ['/api/alerts/7', {}, 404, 'id'],
  ['/api/nothing', {}, 404, null],
  ['/api/records', { method: 'POST', body: { text: 'no array' } }, 400, 'body'],
  ['/api/records?topic=tocsin.errors', { method: 'POST', body: [{}] }, 400, 'topic'],
  ['/api/records', { method: 'POST', body: [{ text: 'x'.repeat(9e6) }] }, 413, 'body'],
  ['/api/records', { method: 'POST', body: '[]', headers: { 'content-type': 'text/plain' } }, 415, 'body'],
  ['/api/watchlists', { method: 'POST', body: { yaml: 'name: a' } }, 400, 'yaml'],
  ['/api/meta', { headers: { host: 'localhost.example.org' } }, 403, 'Host'],
  ['/', { headers: { host: '127.0.0.1.example.org:8347' } }, 403, 'Host'],
  ['/api/batches/retry', { method: 'POST', headers: { origin: 'http://example.org' } }, 403, 'Origin'],
  ['/api/batches/retry', { method: 'POST', headers: { origin: 'http://localhost:81' } }, 403, 'Origin'],
  ['/api/batches/retry', { method: 'POST', headers: { origin: 'null' } }, 403, 'Origin'],
])('%s is refused, naming the field (case %#)', async (url, more, status, field) => {
  const response = await (await newServer()).send(url, more);
  expect([response.statusCode, response.json()]).toEqual([status, { error: { message: expect.any(String), field } }]);
  expect(response.headers['content-security-policy']).toMatch(/^default-src 'none'/);
});

test('the error for a body that is not JSON says which header to send', async () => {
  const headers = { 'content-type': 'application/x-www-form-urlencoded' };
  const response = await (await newServer()).send('/api/records', { method: 'POST', body: '[]', headers });
  expect(response.json().error.message).toContain('Content-Type: application/json');
});

test('when a token is set, data routes require it, in a header or in the cookie that the token link sets', async () => {
  const token = 'sixteen-letters!';
  const { send } = await newServer({ dashboardToken: token });
  const status = async (url, headers = {}) => (await send(url, { headers })).statusCode;
  for (const url of ['/api/meta', '/metrics', '/%61pi/meta']) expect(await status(url), url).toBe(401);
  expect(await status('/api/meta', { authorization: 'Bearer wrong' })).toBe(401);
  expect(await status('/api/meta', { authorization: `Bearer ${token}` })).toBe(200);
  expect(await status('/healthz')).toBe(200);
  const { headers } = await send(`/search?token=${token}&text=flu`);
  expect(headers.location).toBe('/search?text=flu');
  expect(await status('/api/meta', { cookie: headers['set-cookie'].split(';')[0] })).toBe(200);
});

test('the server refuses to listen on a non-loopback address without a token', async () => {
  const result = await newHome().run('up', '--dashboard-address', '0.0.0.0:0');
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('--dashboard-token') });
});

import { expect, test } from 'vitest';
import { request, requestJson } from '../../../src/platform/http/request.ts';
import { serveWeb } from '../../support/web.ts';

const { signal } = new AbortController();
const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

test('a reset, a 503 and a short Retry-After are retried within the same call', async () => {
  const replies = ['reset', { status: 503 }, { status: 429, headers: { 'retry-after': '0' } }, { json: [1] }];
  const web = await serveWeb((_, count) => replies[count - 1]);
  expect(await requestJson(web.url, { signal })).toEqual([1]);
  expect(web.requests[0].headers['user-agent']).toMatch(/^tocsin\/.*disease surveillance/);
});

test.each([
  [{ status: 429, headers: { 'retry-after': '120' } }, 120_000],
  [{ status: 429 }, 60_000],
  [{ status: 403, headers: { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '300' } }, 300_000],
  [{ status: 503, headers: { 'retry-after': 'Fri, 01 Jan 2100 00:00:00 GMT' } }, 86_400_000],
  [{ status: 404 }, undefined],
])('%j is not retried, and its wait is returned to the caller', async (reply, retryAfterMs) => {
  const web = await serveWeb(() => reply);
  expect(await failureOf(request(web.url, { signal }))).toMatchObject({ status: reply.status, retryAfterMs });
  expect(web.requests).toHaveLength(1);
});

test('a response that exhausts the rate limit is returned, and the next request is blocked', async () => {
  const headers = { 'x-ratelimit-remaining': '0.0', 'x-ratelimit-reset': '600' };
  const web = await serveWeb(() => ({ headers, body: 'last' }));
  expect((await request(web.url, { signal })).text).toBe('last');
  expect((await failureOf(request(web.url, { signal }))).retryAfterMs).toBeGreaterThan(500_000);
  expect(web.requests).toHaveLength(1);
});

test.each([
  [{ body: '<html>secret</html>' }, {}, 'HTML in place of JSON'],
  [{ body: '["secret' }, {}, 'broken or cut short'],
  [{ status: 401, body: 'secret' }, {}, '401 Unauthorized'],
  [{ body: Buffer.alloc(32 * 2 ** 20 + 1) }, {}, 'limit of 32 MiB'],
  ['hang', { timeoutMs: 50 }, 'did not answer in 0.05 s'],
  [{ json: [] }, { headers: { authorization: 'secret\nkey' } }, 'a character in a key'],
])('failure %# names its cause, and no key, query or body', async (reply, options, cause) => {
  const web = await serveWeb(() => reply);
  const { message } = await failureOf(requestJson(`${web.url}/rows?key=secret`, { signal, ...options }));
  expect(message).toContain(cause);
  expect(message).not.toContain('secret');
});

test('cancelling throws the reason of the signal', async () => {
  const controller = new AbortController();
  const web = await serveWeb(() => {
    controller.abort('cancelled');
    return 'hang';
  });
  expect(await failureOf(request(web.url, { signal: controller.signal }))).toBe('cancelled');
});

test.each([
  ['text/xml; charset=windows-1252', Buffer.from('\x93caf\xe9\x94', 'latin1')],
  ['text/xml', Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?>\x93caf\xe9\x94', 'latin1')],
  ['text/xml; charset=utf-8', Buffer.from('\ufeff“café”', 'utf16le')],
  ['text/xml; charset=unheard-of', Buffer.from('“café”')],
])('%s is decoded', async (type, body) => {
  const web = await serveWeb(() => ({ headers: { 'content-type': type }, body }));
  expect((await request(web.url, { signal })).text).toMatch(/(^|>)“café”$/);
});

test('a key does not follow a redirect', async () => {
  const elsewhere = await serveWeb(() => ({ json: [] }));
  const web = await serveWeb(() => ({ status: 302, headers: { location: elsewhere.url } }));
  expect(await failureOf(request(web.url, { signal, headers: { 'x-app-token': 'key' } }))).toMatchObject({
    status: 302,
  });
  expect(elsewhere.requests).toEqual([]);
});

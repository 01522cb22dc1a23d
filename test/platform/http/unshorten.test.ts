import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { isPublicAddress } from '../../../src/platform/http/public-address.ts';
import { type UnshortenOptions, unshorten } from '../../../src/platform/http/unshorten.ts';

describe('the guard, with no network', () => {
  const PUBLIC = '93.184.216.34';

  /** Resolves and connects only in memory. */
  function fakeNetwork(location: string, lookups: string[][]): UnshortenOptions & { connected: string[] } {
    const connected: string[] = [];
    return {
      connected,
      resolve: async () => lookups.shift() ?? [],
      connect: async ({ address }) => {
        connected.push(address);
        return { status: 302, location };
      },
    };
  }

  test('distinguishes public addresses from the rest', () => {
    const refused = `0.0.0.0 10.1.2.3 100.100.100.200 127.0.0.1 168.63.129.16 169.254.169.254 172.31.255.255 192.0.0.192
      192.168.0.1 198.19.0.1 224.0.0.1 255.255.255.255 :: ::1 ::ffff:127.0.0.1 ::ffff:a00:1 ::10.0.0.1 64:ff9b::a00:1
      64:ff9b:1::1 2001::1 2001:db8::1 2002:7f00:1:: fd00:ec2::254 fe80::1 2606:4700::1%eth0 ff02::1 0177.0.0.1 localhost`;
    expect(refused.split(/\s+/).filter(isPublicAddress)).toEqual([]);
    const allowed = [PUBLIC, '172.32.0.1', '100.128.0.1', '223.255.255.255', '2606:4700::1'];
    expect(allowed.filter(isPublicAddress)).toEqual(allowed);
  });

  test.each([
    '2130706433',
    '0x7f.1',
    '0177.0.0.1',
    '127.1',
    '①②⑦.0.0.1',
    '[::ffff:169.254.169.254]',
    'a.test@10.0.0.1',
  ])('never connects to %s, directly or after a redirect', async (host) => {
    const options = fakeNetwork(`http://${host}/`, [[PUBLIC], [PUBLIC]]);
    expect(await unshorten(`http://${host}/`, options)).toBeNull();
    expect(await unshorten('http://short.test/', options)).toBe(new URL(`http://${host}/`).href);
    expect(options.connected).toEqual([PUBLIC]);
  });

  test('checks what a name resolves to at every hop', async () => {
    const options = fakeNetwork('/next', [['10.0.0.1', PUBLIC], ['127.0.0.1']]);
    expect(await unshorten('http://short.test/', options)).toBe('http://short.test/next');
    expect(options.connected).toEqual([PUBLIC]);
  });

  test('returns null for an invalid or non-HTTP URL, and for a resolver that fails or hangs', async () => {
    const options = fakeNetwork('/', []);
    for (const url of ['', 'http://', 'ftp://short.test/']) expect(await unshorten(url, options)).toBeNull();
    for (const resolve of [() => Promise.reject(new Error('no such name')), () => new Promise<string[]>(() => {})]) {
      expect(await unshorten('http://short.test/', { ...options, resolve, timeoutMs: 10 })).toBeNull();
    }
    expect(options.connected).toEqual([]);
  });
});

describe('on a local server', () => {
  const local: UnshortenOptions = {
    resolve: async () => ['127.0.0.1'],
    allow: (address) => address === '127.0.0.1',
    timeoutMs: 20_000,
  };

  async function serve(listener: RequestListener): Promise<string> {
    const server = createServer(listener).listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => server.close().closeAllConnections());
    return `http://short.test:${(server.address() as AddressInfo).port}`;
  }

  test('follows redirects with the right Host header, with no cookie or password', async () => {
    const seen: unknown[] = [];
    const base = await serve(({ url, headers }, response) => {
      seen.push([headers.host, headers.cookie, headers.authorization]);
      response.writeHead(url === '/end' ? 200 : 301, { location: '/end', 'set-cookie': 'a=b' }).end();
    });
    expect(await unshorten(`${base}/a`, local)).toBe(`${base}/end`);
    expect(await unshorten(`${base}/end`, local)).toBe(`${base}/end`);
    await unshorten(`${base.replace('//', '//a:b@')}/end`, local);
    expect(seen).toEqual(Array(4).fill([new URL(base).host, undefined, undefined]));
  });

  test('falls back to GET when HEAD is refused, and does not wait for the body', async () => {
    const base = await serve(({ url, method }, response) => {
      if (method === 'HEAD') response.writeHead(405).end();
      else response.writeHead(url === '/end' ? 200 : 302, { location: '/end' }).write('endless');
    });
    expect(await unshorten(base, local)).toBe(`${base}/end`);
  });

  test('stops after five hops', async () => {
    let hops = 0;
    const base = await serve((_, response) => response.writeHead(302, { location: `/${++hops}` }).end());
    expect(await unshorten(base, local)).toBe(`${base}/5`);
  });

  test('returns null after an error or a timeout, unless an earlier redirect gave a URL', async () => {
    const base = await serve(({ url, socket }, response) => {
      if (url === '/error') response.writeHead(503).end();
      if (url === '/short') response.writeHead(302, { location: '/reset' }).end();
      if (url === '/reset') socket.destroy();
    });
    expect(await unshorten(`${base}/error`, local)).toBeNull();
    expect(await unshorten(`${base}/silent`, { ...local, timeoutMs: 50 })).toBeNull();
    expect(await unshorten(`${base}/short`, local)).toBe(`${base}/reset`);
  });
});

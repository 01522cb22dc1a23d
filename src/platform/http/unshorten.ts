import { Resolver } from 'node:dns/promises';
import { request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { isIP } from 'node:net';
import { isPublicAddress } from './public-address.ts';

const MAX_HOPS = 5;
const TIMEOUT_MS = 3000;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
// The statuses with which GET-only servers respond to HEAD.
const HEAD_UNSUPPORTED = new Set([400, 403, 404, 405, 501]);

/** One request, to an IP address that `allow` has accepted. */
interface Hop {
  url: URL;
  address: string;
  method: 'HEAD' | 'GET';
  signal: AbortSignal;
}

interface HopResponse {
  status: number;
  location?: string;
}

export interface UnshortenOptions {
  maxHops?: number;
  /** For all hops together. */
  timeoutMs?: number;
  /** Which IP addresses may be connected to. By default, only public ones. */
  allow?: (address: string) => boolean;
  resolve?: (hostname: string, signal: AbortSignal) => Promise<string[]>;
  connect?: (hop: Hop) => Promise<HopResponse>;
}

/**
 * Follows redirects and returns the last URL seen, which may not have been visited. A link that responds without
 * redirecting is returned as is, and a dead or blocked link returns null. Never throws.
 */
export async function unshorten(url: string, options: UnshortenOptions = {}): Promise<string | null> {
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), options.timeoutMs ?? TIMEOUT_MS);
  const expired = new Promise<null>((resolve) => deadline.signal.addEventListener('abort', () => resolve(null)));
  let current = followable(url);
  let lastUrl: string | null = null;
  for (let hop = 0; current && hop < (options.maxHops ?? MAX_HOPS); hop++) {
    const response: HopResponse | null = await Promise.race([
      visit(current, deadline.signal, options).catch(() => null),
      expired,
    ]);
    if (!response) break;
    if (response.status < 300) lastUrl ??= url;
    current = REDIRECTS.has(response.status) && response.location ? followable(response.location, current) : null;
    if (current) lastUrl = current.href;
  }
  clearTimeout(timer);
  return lastUrl;
}

/** Parsing also normalizes hosts such as `0x7f.1` and `2130706433` to standard notation. */
function followable(text: string, base?: URL): URL | null {
  if (!URL.canParse(text, base?.href)) return null;
  const url = new URL(text, base);
  return url.protocol === 'http:' || url.protocol === 'https:' ? url : null;
}

function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

async function visit(url: URL, signal: AbortSignal, options: UnshortenOptions): Promise<HopResponse | null> {
  const { allow = isPublicAddress, resolve = resolveName, connect = requestHeaders } = options;
  const host = hostOf(url);
  const address = (isIP(host) ? [host] : await resolve(host, signal)).find((found) => isIP(found) && allow(found));
  if (!address || signal.aborted) return null;
  const response = await connect({ url, address, method: 'HEAD', signal });
  return HEAD_UNSUPPORTED.has(response.status) ? connect({ url, address, method: 'GET', signal }) : response;
}

/** Not `dns.lookup`, which can't be cancelled: a few dead names would hold the threads that every lookup shares. */
async function resolveName(hostname: string, signal: AbortSignal): Promise<string[]> {
  const resolver = new Resolver();
  signal.addEventListener('abort', () => resolver.cancel());
  return resolver.resolve4(hostname).catch(() => (signal.aborted ? [] : resolver.resolve6(hostname)));
}

/** Connects by IP address, so the name can't resolve to another one after the check. Disconnects before the body. */
function requestHeaders({ url, address, method, signal }: Hop): Promise<HopResponse> {
  return new Promise((resolve, reject) => {
    const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)({
      host: address,
      port: url.port,
      servername: isIP(hostOf(url)) ? '' : url.hostname,
      path: url.pathname + url.search,
      method,
      headers: { host: url.host, 'user-agent': 'Tocsin' },
      agent: false,
      signal,
    });
    request.on('response', ({ statusCode = 0, headers: { location } }) => {
      // Node reads a header as Latin-1, and servers write addresses in UTF-8.
      resolve({ status: statusCode, location: location && Buffer.from(location, 'latin1').toString() });
      request.destroy();
    });
    request.on('error', reject).end();
  });
}

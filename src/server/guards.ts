import { createHash, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { isLoopback } from '../platform/settings/address.ts';
import { HttpError } from './failures.ts';

const HEADERS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; " +
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'cache-control': 'no-store',
};
const COOKIE = 'tocsin_token';

export interface GuardOptions {
  /** The address that the server listens on. */
  host: string;
  /** Other host names that clients may use to reach the server. */
  hosts: string[];
  token?: string;
}

export function addGuards(app: FastifyInstance, options: GuardOptions): void {
  const { token } = options;
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  const safeEqual = (given: string | undefined, wanted: string): boolean =>
    timingSafeEqual(digest(given ?? ''), digest(wanted));
  // The cookie holds a hash, which needs no escaping.
  const cookieValue = token && digest(token).toString('hex');

  app.addHook('onRequest', async (request, reply) => {
    reply.headers(HEADERS);
    const { host = '', origin, authorization, cookie } = request.headers;
    if (!isAllowedHost(host, options)) {
      throw new HttpError(403, 'This host name is not allowed. Add it to --dashboard-hosts.', 'Host');
    }
    if (isWrite(request) && origin !== undefined && parseUrl(origin)?.host !== host.toLowerCase()) {
      throw new HttpError(403, 'Write requests from another origin are not allowed.', 'Origin');
    }
    if (!token || !cookieValue) return;

    const url = parseUrl(request.url.replace(/^\/+/, '/'), 'http://here');
    const route = request.routeOptions.url ?? '';
    const isDataRoute = route.startsWith('/api/') || route === '/metrics';
    if (!isDataRoute && url && safeEqual(url.searchParams.get('token') ?? undefined, token)) {
      url.searchParams.delete('token');
      reply.header('set-cookie', `${COOKIE}=${cookieValue}; Path=/; HttpOnly; SameSite=Strict`);
      return reply.redirect(`${url.pathname.replace(/^\/+/, '/')}${url.search}`, 303);
    }
    const fromCookie = new RegExp(`(?:^|; *)${COOKIE}=(\\w+)`).exec(cookie ?? '')?.[1];
    if (
      isDataRoute &&
      !safeEqual(authorization?.replace(/^Bearer +/i, ''), token) &&
      !safeEqual(fromCookie, cookieValue)
    ) {
      reply.header('www-authenticate', 'Bearer');
      throw new HttpError(
        401,
        'A token is required: open /?token=… once, or send it as a Bearer token.',
        'Authorization',
      );
    }
  });
}

function isWrite({ method }: FastifyRequest): boolean {
  return method !== 'GET' && method !== 'HEAD';
}

/** Guards against DNS rebinding: a site can point its name at this machine, but the Host header still has that name. */
function isAllowedHost(header: string, { host, hosts }: GuardOptions): boolean {
  const name = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/i.exec(header)?.slice(1).join('').toLowerCase();
  if (!name) return false;
  if (isLoopback(name) || [host, ...hosts].some((known) => known.toLowerCase() === name)) return true;
  return !isLoopback(host) && (isIP(name) !== 0 || name === hostname().toLowerCase());
}

function parseUrl(text: string, base?: string): URL | undefined {
  return URL.canParse(text, base) ? new URL(text, base) : undefined;
}

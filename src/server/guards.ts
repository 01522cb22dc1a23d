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

export interface GuardOptions {
  /** The address that the server listens on. */
  host: string;
  /** Other host names that clients may use to reach the server. */
  hosts: string[];
}

export function addGuards(app: FastifyInstance, options: GuardOptions): void {
  app.addHook('onRequest', async (request, reply) => {
    reply.headers(HEADERS);
    const { host = '', origin } = request.headers;
    if (!isAllowedHost(host, options)) {
      throw new HttpError(403, 'This host name is not allowed. Add it to --dashboard-hosts.', 'Host');
    }
    if (isWrite(request) && origin !== undefined && URL.parse(origin)?.host !== host.toLowerCase()) {
      throw new HttpError(403, 'Write requests from another origin are not allowed.', 'Origin');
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

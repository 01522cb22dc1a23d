// Enforces each route's role, and writes the audit log.
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { hasRole, type UserRole } from '../domain/roles.ts';
import { audit } from '../features/team/audit.ts';
import { HttpError } from './failures.ts';
import type { Identities, Identity } from './identity.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Every route must declare who may use it. */
    role?: UserRole | 'anyone';
    /** Its name in the audit log. Every route that is not a GET must have one, or null if it changes nothing. */
    audit?: string | null;
    /** Whether it returns records, and if so whether each response is a download. */
    records?: 'pages' | 'file';
  }
  interface FastifyRequest {
    /** Not set on a route that is for anyone. */
    user: Identity;
    /** What the audit log says was acted on. By default, the path's parameter. */
    audited?: { target?: string | number; details?: object };
  }
}

/** A larger page of records than the dashboard shows is a download. */
const BROWSED_RECORDS = 50;

export function addAccessControl(app: FastifyInstance, identities: Identities): void {
  app.addHook('onRoute', ({ method, url, config }) => {
    if (!config?.role) throw new Error(`The route ${method} ${url} must declare its role.`);
    if (method !== 'GET' && method !== 'HEAD' && config.audit === undefined)
      throw new Error(`The route ${method} ${url} must declare its name in the audit log.`);
  });

  app.addHook('onRequest', async (request, reply) => {
    const { role } = request.routeOptions.config;
    if (role === 'anyone') return;
    if (role) {
      request.user = await identities.of(request);
      if (hasRole(request.user.role, role)) return;
      throw new HttpError(
        403,
        `That needs the role ${role}, and ${request.user.name} is ${request.user.role === 'viewer' ? 'a' : 'an'} ${request.user.role}.`,
      );
    }
    // Anything else is a page of the dashboard, which holds no data. A link to one may carry a token.
    const url = URL.parse(request.url.replace(/^\/+/, '/'), 'http://here');
    const token = url?.searchParams.get('token');
    if (!url || !token || url.pathname.startsWith('/api/')) return;
    // After a wrong token, the page asks for another.
    await identities.signIn(request, reply, token).catch((error: unknown) => {
      if (!(error instanceof HttpError) || error.status !== 401) throw error;
    });
    url.searchParams.delete('token');
    return reply.redirect(`${url.pathname.replace(/^\/+/, '/')}${url.search}`, 303);
  });

  // Before the response leaves, so that nothing is downloaded without its entry.
  app.addHook('onSend', async (request, reply) => {
    const { audit: change } = request.routeOptions.config;
    const action = change ?? (isDownload(request) && 'records.download');
    if (!action || reply.statusCode >= 400) return;
    const { id, name } = request.params as { id?: number | string; name?: string };
    // What was searched for may be a post's own words.
    const { text, ...filters } = request.query as { text?: string };
    const { target = id ?? name, details = filters } = change
      ? (request.audited ?? {})
      : { target: request.url.split('?')[0] };
    await audit(identities.context.db, { name: request.user.name, via: 'api' }, action, target, details);
  });
}

function isDownload({ method, query, routeOptions: { config } }: FastifyRequest): boolean {
  const { format, limit = 0 } = query as { format?: string; limit?: number };
  return (
    method === 'GET' &&
    (config.records === 'file' || (config.records === 'pages' && (format === 'csv' || limit > BROWSED_RECORDS)))
  );
}

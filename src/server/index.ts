import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import swagger from '@fastify/swagger';
import fastify, { type FastifyError, type FastifyReply } from 'fastify';
import {
  jsonSchemaTransform,
  serializerCompiler,
  validatorCompiler,
  type ZodTypeProvider,
} from 'fastify-type-provider-zod';
import { messageOf, TocsinError, UsageError } from '../domain/errors.ts';
import { sharedAnalyzer } from '../features/analysis/shared-customizations.ts';
import type { Metrics } from '../features/status/metrics.ts';
import { hasUsers } from '../features/team/users.ts';
import type { Context } from '../platform/context.ts';
import { VERSION } from '../platform/package-path.ts';
import { isLoopback, splitAddress } from '../platform/settings/address.ts';
import { addAccessControl } from './access.ts';
import type { Api, App } from './api.ts';
import { HttpError, httpErrorOf } from './failures.ts';
import { addGuards } from './guards.ts';
import { Identities } from './identity.ts';
import { alertRoutes } from './routes/alerts.ts';
import { briefRoutes } from './routes/brief.ts';
import { correctionRoutes } from './routes/corrections.ts';
import { dashboardRoutes } from './routes/dashboard.ts';
import { mapRoutes } from './routes/maps.ts';
import { pipelineRoutes } from './routes/pipeline.ts';
import { recordRoutes } from './routes/records.ts';
import { seriesRoutes } from './routes/series.ts';
import { situationRoutes } from './routes/situations.ts';
import { subscriptionRoutes } from './routes/subscriptions.ts';
import { tableRoutes } from './routes/tables.ts';
import { teamRoutes } from './routes/team.ts';
import { watchlistRoutes } from './routes/watchlists.ts';

const MAX_BODY_BYTES = 8 * 2 ** 20;
const DEFAULT_ADDRESS = '127.0.0.1:8347';

declare module 'fastify' {
  interface FastifyRequest {
    rawBody: Buffer;
  }
}

export async function createServer(context: Context, metrics: Metrics): Promise<App> {
  const { db, settings, report } = context;
  const fail = (error: FastifyError | HttpError, reply: FastifyReply): FastifyReply => {
    const { status, message, field, retryAfter } = httpErrorOf(error as FastifyError, report);
    if (status === 401) reply.header('www-authenticate', 'Bearer');
    if (retryAfter) reply.header('retry-after', retryAfter);
    return reply.code(status).type('application/json').send({ error: { message, field } });
  };
  const app = fastify({
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: 60_000,
    forceCloseConnections: true,
    frameworkErrors: (error, _request, reply) => fail(error, reply as FastifyReply),
  }).withTypeProvider<ZodTypeProvider>();
  app.setValidatorCompiler(validatorCompiler).setSerializerCompiler(serializerCompiler);
  app.setErrorHandler((error: FastifyError, _request, reply) => fail(error, reply));
  const { host } = splitAddress(settings.dashboardAddress ?? DEFAULT_ADDRESS);
  addGuards(app, { host, hosts: settings.dashboardHosts ?? [] });
  if (!isLoopback(host) && !settings.dashboardToken && !(await hasUsers(db))) {
    throw new UsageError(
      `Other machines could reach the dashboard at ${settings.dashboardAddress}. Add a user with "tocsin user add", or set --dashboard-token.`,
    );
  }
  const identities = new Identities(context, host);
  addAccessControl(app, identities);

  // Accept only JSON, because a form on another site cannot send it.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser(
    'application/json',
    { parseAs: 'buffer' },
    async (request: { rawBody: Buffer }, body: Buffer) => {
      request.rawBody = body;
      try {
        return body.length > 0 ? JSON.parse(body.toString()) : undefined;
      } catch {
        throw new HttpError(400, 'The body is not valid JSON.', 'body');
      }
    },
  );

  await app.register(swagger, {
    openapi: { openapi: '3.1.0', info: { title: 'Tocsin', version: VERSION } },
    transform: jsonSchemaTransform,
  });
  const analyzerIn = sharedAnalyzer();
  const api: Api = { ...context, analyzer: () => analyzerIn(db) };
  for (const routes of [
    recordRoutes,
    correctionRoutes,
    situationRoutes,
    briefRoutes,
    subscriptionRoutes,
    alertRoutes,
    seriesRoutes,
    tableRoutes,
    watchlistRoutes,
    pipelineRoutes,
  ])
    await routes(app, api);
  mapRoutes(app, api);
  teamRoutes(app, api, identities);
  app.get('/api/openapi.json', { config: { role: 'viewer' }, schema: { summary: 'This OpenAPI document' } }, () =>
    app.swagger(),
  );
  app.get(
    '/healthz',
    { config: { role: 'anyone' }, schema: { summary: 'Whether the server is up and can reach Postgres' } },
    async () => {
      await db.query('select');
      return { ok: true };
    },
  );
  app.get(
    '/metrics',
    { config: { role: 'viewer' }, schema: { summary: 'Prometheus metrics' } },
    async (_request, reply) => reply.type('text/plain; version=0.0.4').send(await metrics.text()),
  );

  dashboardRoutes(app);
  return app;
}

/** If no address is configured, listens on the default port, or on any free port when that one is taken. */
export async function listen(app: App, address: string | undefined): Promise<string> {
  const { host, port } = splitAddress(address ?? DEFAULT_ADDRESS);
  const listenOn = (wanted: number): Promise<unknown> => once(app.server.listen(wanted, host), 'listening');
  await app.ready();
  try {
    await (address ? listenOn(port) : listenOn(port).catch(() => listenOn(0)));
  } catch (error) {
    throw new TocsinError(
      `Can't serve the dashboard at ${address}: ${messageOf(error)}. Choose another --dashboard-address.`,
    );
  }
  const name = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host.replace(/^.*:.*$/, '[$&]');
  return `http://${name}:${(app.server.address() as AddressInfo).port}`;
}

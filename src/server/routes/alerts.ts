import type { z } from 'zod';
import { requireAlert } from '../../features/alerts/alerts.ts';
import { describeAlert } from '../../features/alerts/describe.ts';
import { type Alert, acknowledgeAlert, alertRecordIds, listAlerts } from '../../features/alerts/queries.ts';
import { type Api, type App, filterOf, recordsOf, responseSchemas } from '../api.ts';
import { attributeToField } from '../failures.ts';
import { paged, respond, sliced } from '../paging.ts';
import { alertsQuery, byId, noteBody, page } from '../schemas/requests.ts';
import { alert, pageOf, record } from '../schemas/responses.ts';

export function alertRoutes(app: App, api: Api): void {
  const { db } = api;
  const alertById = (id: number): Promise<z.infer<typeof alert>> =>
    requireAlert(db, id).then(alertJson, attributeToField('id', 404));

  app.get(
    '/api/alerts',
    {
      config: { role: 'viewer' },
      schema: { summary: 'Alerts, newest first', querystring: alertsQuery, response: responseSchemas(pageOf(alert)) },
    },
    async ({ query }, reply) => {
      const { disease: subject, borough } = await filterOf(api, query);
      const filter = { ...query, subject, borough, states: query.state ? [query.state] : alert.shape.state.options };
      return respond(reply, await paged(query, async (slice) => (await listAlerts(db, filter, slice)).map(alertJson)));
    },
  );

  app.get(
    '/api/alerts/:id',
    { config: { role: 'viewer' }, schema: { summary: 'One alert', params: byId, response: responseSchemas(alert) } },
    ({ params }) => alertById(params.id),
  );

  app.get(
    '/api/alerts/:id/records',
    {
      config: { role: 'viewer', records: 'pages' },
      schema: {
        summary: 'The records that support an alert',
        params: byId,
        querystring: page,
        response: responseSchemas(pageOf(record)),
      },
    },
    async ({ params, query }, reply) => {
      const ids = sliced(await alertRecordIds(db, (await alertById(params.id)).id));
      return respond(reply, await paged(query, async (slice) => recordsOf(api, await ids(slice))));
    },
  );

  app.post(
    '/api/alerts/:id/acknowledge',
    {
      config: { role: 'analyst', audit: 'alert.acknowledge' },
      schema: { summary: 'Acknowledge an alert', params: byId, body: noteBody, response: responseSchemas(alert) },
    },
    async ({ params, body, user }) => {
      await acknowledgeAlert(db, params.id, body.note, user.name);
      return alertById(params.id);
    },
  );
}

function alertJson(stored: Alert): z.infer<typeof alert> {
  return {
    ...stored,
    summary: describeAlert(stored),
    settings: { ...stored.settings },
    raised_at: stored.raised_at.toISOString(),
    acknowledged_at: stored.acknowledged_at?.toISOString() ?? null,
  };
}

import type { z } from 'zod';
import { alertNumbered } from '../../features/alerts/alerts.ts';
import { describeAlert } from '../../features/alerts/describe.ts';
import { type Alert, acknowledgeAlert, alertRecordIds, listAlerts } from '../../features/alerts/queries.ts';
import { type Api, type App, filterOf, gives, recordsOf } from '../api.ts';
import { blame } from '../failures.ts';
import { paged, respond, sliced } from '../paging.ts';
import { alertsQuery, byId, noteBody, page } from '../schemas/requests.ts';
import { alert, pageOf, record } from '../schemas/responses.ts';

export function alertRoutes(app: App, api: Api): void {
  const { db } = api;
  const numbered = (id: number): Promise<z.infer<typeof alert>> =>
    alertNumbered(db, id).then(alertJson, blame('id', 404));

  app.get(
    '/api/alerts',
    { schema: { summary: 'Alerts, the latest first', querystring: alertsQuery, response: gives(pageOf(alert)) } },
    async ({ query }, reply) => {
      const { disease: subject, borough } = await filterOf(api, query);
      const filter = { ...query, subject, borough, states: query.state ? [query.state] : alert.shape.state.options };
      return respond(reply, await paged(query, async (slice) => (await listAlerts(db, filter, slice)).map(alertJson)));
    },
  );

  app.get('/api/alerts/:id', { schema: { summary: 'One alert', params: byId, response: gives(alert) } }, ({ params }) =>
    numbered(params.id),
  );

  app.get(
    '/api/alerts/:id/records',
    {
      schema: {
        summary: 'The records behind an alert',
        params: byId,
        querystring: page,
        response: gives(pageOf(record)),
      },
    },
    async ({ params, query }, reply) => {
      const ids = sliced(await alertRecordIds(db, (await numbered(params.id)).id));
      return respond(reply, await paged(query, async (slice) => recordsOf(api, await ids(slice))));
    },
  );

  app.post(
    '/api/alerts/:id/acknowledge',
    { schema: { summary: 'Acknowledge an alert', params: byId, body: noteBody, response: gives(alert) } },
    async ({ params, body }) => {
      await acknowledgeAlert(db, params.id, body.note);
      return numbered(params.id);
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

import {
  addSubscription,
  listSubscriptions,
  parseTopic,
  removeSubscriptions,
  type Selection,
  type Subscription,
} from '../../features/subscriptions/subscriptions.ts';
import { SHARED_TOKEN_USER } from '../../features/team/users.ts';
import { sharedSettings } from '../../platform/postgres/shared-settings.ts';
import { type Api, type App, responseSchemas } from '../api.ts';
import { HttpError } from '../failures.ts';
import type { Identity } from '../identity.ts';
import { paged, respond, sliced } from '../paging.ts';
import { byId, page } from '../schemas/requests.ts';
import { subscription, subscriptionBody, subscriptions } from '../schemas/subscriptions.ts';

function managedBy({ name, role }: Identity): Selection {
  return role === 'admin' ? {} : { user: name };
}

function auditEntryOf({ id, created_at, ...details }: Subscription): { target: number; details: object } {
  return { target: id, details };
}

export function subscriptionRoutes(app: App, api: Api): void {
  const { db } = api;
  app.get(
    '/api/subscriptions',
    {
      config: { role: 'viewer' },
      schema: {
        summary: "Your email subscriptions, or for an admin everyone's",
        querystring: page,
        response: responseSchemas(subscriptions),
      },
    },
    async ({ query, user }, reply) => {
      const { smtpUrl, briefHour, briefWeekday } = await sharedSettings(api);
      return respond(reply, {
        ...(await paged(query, sliced(await listSubscriptions(db, managedBy(user))))),
        has_mail_server: smtpUrl !== undefined,
        brief_hour: briefHour,
        brief_weekday: briefWeekday,
      });
    },
  );

  app.post(
    '/api/subscriptions',
    {
      config: { role: 'viewer', audit: 'subscription.add' },
      schema: { summary: 'Subscribe an address', body: subscriptionBody, response: responseSchemas(subscription) },
    },
    async (request) => {
      const { body, user } = request;
      const analyzer = await api.analyzer();
      const topic = await parseTopic(db, () => analyzer, body);
      const isNamed = user.signed_in_by !== 'none' && user.name !== SHARED_TOKEN_USER;
      const added = await addSubscription(db, { ...body, ...topic, user: isNamed ? user.name : undefined });
      request.audited = auditEntryOf(added);
      return added;
    },
  );

  app.delete(
    '/api/subscriptions/:id',
    {
      config: { role: 'viewer', audit: 'subscription.remove' },
      schema: {
        summary: "Remove one of your subscriptions, or as an admin anyone's",
        params: byId,
        response: responseSchemas(subscription),
      },
    },
    async (request) => {
      const { id } = request.params;
      const [removed] = await removeSubscriptions(db, { ...managedBy(request.user), id });
      if (!removed) throw new HttpError(404, `You have no subscription ${id}. /api/subscriptions lists yours.`, 'id');
      request.audited = auditEntryOf(removed);
      return removed;
    },
  );
}

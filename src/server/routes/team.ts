import * as z from 'zod';
import { parseTimes } from '../../features/records/parse-filters.ts';
import { listAudit } from '../../features/team/audit.ts';
import { addUser, listUsers, removeUser } from '../../features/team/users.ts';
import { type Api, type App, responseSchemas } from '../api.ts';
import { attributeToField, HttpError } from '../failures.ts';
import type { Identities } from '../identity.ts';
import { paged, respond } from '../paging.ts';
import { byName } from '../schemas/requests.ts';
import { pageOf } from '../schemas/responses.ts';
import { auditEntry, auditQuery, listedUser, newUser, newUserBody, signInBody, user } from '../schemas/team.ts';

export function teamRoutes(app: App, { db }: Api, identities: Identities): void {
  app.post(
    '/api/session',
    {
      config: { role: 'anyone', audit: null },
      schema: {
        summary: 'Sign in with a token, which sets a cookie',
        body: signInBody,
        response: responseSchemas(user),
      },
    },
    (request, reply) => identities.signIn(request, reply, request.body.token),
  );

  app.delete(
    '/api/session',
    {
      config: { role: 'anyone', audit: null },
      schema: { summary: 'Sign out', response: responseSchemas(z.object({})) },
    },
    async (request, reply) => {
      await identities.signOut(request, reply);
      return {};
    },
  );

  app.get(
    '/api/users',
    {
      config: { role: 'admin' },
      schema: { summary: 'The users', response: responseSchemas(pageOf(listedUser)) },
    },
    async () => {
      const users = (await listUsers(db)).map((each) => ({ ...each, created_at: each.created_at.toISOString() }));
      return { items: users, next_offset: null };
    },
  );

  app.post(
    '/api/users',
    {
      config: { role: 'admin', audit: 'user.add' },
      schema: { summary: 'Add a user', body: newUserBody, response: responseSchemas(newUser) },
    },
    async (request, reply) => {
      const { name, role } = request.body;
      // The first user makes everyone sign in, so whoever adds it must not be locked out.
      const isFirst = request.user.signed_in_by === 'none';
      if (isFirst && role !== 'admin')
        throw new HttpError(400, 'The first user must be an admin. Add yourself first.', 'role');
      const added = await addUser(db, name, role);
      if (isFirst) await identities.signIn(request, reply, added.token);
      request.audited = { target: added.name, details: { role } };
      return added;
    },
  );

  app.delete(
    '/api/users/:name',
    {
      config: { role: 'admin', audit: 'user.remove' },
      schema: { summary: 'Remove a user, at once', params: byName, response: responseSchemas(user) },
    },
    async ({ params: { name }, user: self }) => {
      if (self.signed_in_by !== 'none' && name.normalize().toLowerCase() === self.name.toLowerCase())
        throw new HttpError(400, 'You can\'t remove yourself. Ask another admin, or use "tocsin user remove".', 'name');
      return removeUser(db, name).catch(attributeToField('name', 404));
    },
  );

  app.get(
    '/api/audit',
    {
      config: { role: 'admin' },
      schema: {
        summary: 'The audit log, newest first',
        querystring: auditQuery,
        response: responseSchemas(pageOf(auditEntry)),
      },
    },
    async ({ query }, reply) =>
      respond(
        reply,
        await paged(query, (slice) => listAudit(db, { ...query, since: undefined, ...parseTimes(query) }, slice)),
      ),
  );
}

import type { FastifyRequest } from 'fastify';
import * as z from 'zod';
import { cityDay } from '../../domain/records/time.ts';
import type { SituationDetail } from '../../domain/situations/situation.ts';
import { getRecords } from '../../features/records/read-records.ts';
import { curvesOf } from '../../features/situations/detail/curves.ts';
import { situationDetail as detailOf } from '../../features/situations/detail/detail.ts';
import { findSituation } from '../../features/situations/detail/find.ts';
import { lineList } from '../../features/situations/detail/line-list.ts';
import { situationRecordIds } from '../../features/situations/detail/records.ts';
import { listSituations } from '../../features/situations/list.ts';
import { auditNameOf, respondTo } from '../../features/situations/respond.ts';
import type { Handling } from '../../features/situations/store.ts';
import { type Api, type App, filterOf, recordsOf, responseSchemas } from '../api.ts';
import { attributeToField } from '../failures.ts';
import { paged, respond, sliced } from '../paging.ts';
import { byId, noteBody } from '../schemas/requests.ts';
import { pageOf, record, series } from '../schemas/responses.ts';
import {
  closeBody,
  dateQuery,
  newNoteBody,
  situation,
  situationDetail,
  situationRecordsQuery,
  situationsQuery,
} from '../schemas/situations.ts';

export function situationRoutes(app: App, api: Api): void {
  const { db } = api;
  const notFound = attributeToField('id', 404);
  const find = (id: number, date?: string): ReturnType<typeof findSituation> =>
    findSituation(api, id, date).catch(notFound);
  const response = responseSchemas(situationDetail);
  const act = async (
    request: FastifyRequest,
    id: number,
    action: Handling | 'note',
    note?: string,
  ): Promise<SituationDetail> => {
    await respondTo(api, id, { action, note, by: request.user.name }).catch(notFound);
    request.audited = { details: auditNameOf(action)[1] };
    return detailOf(api, id);
  };

  app.get(
    '/api/situations',
    {
      config: { role: 'viewer' },
      schema: {
        summary: 'Situations, the most urgent first',
        querystring: situationsQuery,
        response: responseSchemas(pageOf(situation)),
      },
    },
    async ({ query }, reply) => {
      const { disease, borough } = await filterOf(api, { disease: query.disease, borough: query.borough });
      return respond(reply, await paged(query, sliced(await listSituations(api, { ...query, disease, borough }))));
    },
  );

  app.get(
    '/api/situations/:id',
    {
      config: { role: 'viewer' },
      schema: {
        summary: 'One situation. The id of one that was merged gives the merged one',
        params: byId,
        querystring: dateQuery,
        response,
      },
    },
    ({ params, query }) => detailOf(api, params.id, query.date).catch(notFound),
  );

  app.get(
    '/api/situations/:id/curves',
    {
      config: { role: 'viewer' },
      schema: {
        summary: "A situation's counts over time, for its own area",
        params: byId,
        querystring: dateQuery,
        response: responseSchemas(z.object({ items: z.array(series) })),
      },
    },
    async ({ params, query }) => {
      const { stored, day } = await find(params.id, query.date);
      return { items: await curvesOf(db, stored.draft, day, day < cityDay(new Date())) };
    },
  );

  app.get(
    '/api/situations/:id/records',
    {
      config: { role: 'viewer', records: 'pages' },
      schema: {
        summary: "A situation's records, the most telling first",
        params: byId,
        querystring: situationRecordsQuery,
        response: responseSchemas(pageOf(record)),
      },
    },
    async ({ params, query }, reply) => {
      const ids = sliced(await situationRecordIds(db, (await find(params.id, query.date)).stored.draft, query.only));
      return respond(reply, await paged(query, async (slice) => recordsOf(api, await ids(slice))));
    },
  );

  app.get(
    '/api/situations/:id/line-list',
    {
      config: { role: 'viewer', records: 'file' },
      schema: { summary: "All of a situation's records as CSV, oldest first", params: byId, querystring: dateQuery },
    },
    async ({ params, query }, reply) => {
      const { stored } = await find(params.id, query.date);
      reply
        .type('text/csv; charset=utf-8')
        .header('content-disposition', `attachment; filename="situation-${stored.id}.csv"`);
      return lineList(await getRecords(db, await situationRecordIds(db, stored.draft)));
    },
  );

  app.post(
    '/api/situations/:id/acknowledge',
    {
      config: { role: 'analyst', audit: 'situation.acknowledge' },
      schema: { summary: 'Acknowledge a situation', params: byId, body: noteBody, response },
    },
    (request) => act(request, request.params.id, 'acknowledged', request.body.note),
  );
  app.post(
    '/api/situations/:id/notes',
    {
      config: { role: 'analyst', audit: 'situation.note' },
      schema: { summary: 'Add a note to a situation', params: byId, body: newNoteBody, response },
    },
    (request) => act(request, request.params.id, 'note', request.body.note),
  );
  app.post(
    '/api/situations/:id/close',
    {
      config: { role: 'analyst', audit: 'situation.close' },
      schema: {
        summary: 'Close a situation, as confirmed or as a false alarm',
        params: byId,
        body: closeBody,
        response,
      },
    },
    (request) => act(request, request.params.id, request.body.outcome, request.body.note),
  );
}

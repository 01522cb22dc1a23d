import { parseChanges } from '../../features/corrections/changes.ts';
import { correct, undoCorrection } from '../../features/corrections/correct.ts';
import { pageOfCorrectedIds } from '../../features/corrections/queries.ts';
import { reviewQueue } from '../../features/corrections/review.ts';
import { currentEvidence } from '../../features/situations/detail/records.ts';
import { type Api, type App, recordsOf, responseSchemas } from '../api.ts';
import { paged, respond } from '../paging.ts';
import { byRecordId, correctionBody, reviewItem, savedCorrection } from '../schemas/corrections.ts';
import { page } from '../schemas/requests.ts';
import { pageOf, record } from '../schemas/responses.ts';

export function correctionRoutes(app: App, api: Api): void {
  const { db } = api;

  app.get(
    '/api/corrections',
    {
      config: { role: 'viewer', records: 'pages' },
      schema: {
        summary: 'Corrected records, the latest correction first',
        querystring: page,
        response: responseSchemas(pageOf(record)),
      },
    },
    async ({ query }, reply) =>
      respond(reply, await paged(query, async (slice) => recordsOf(api, await pageOfCorrectedIds(db, slice)))),
  );

  app.post(
    '/api/corrections',
    {
      config: { role: 'analyst', audit: 'correction.save' },
      schema: {
        summary: 'Correct a record, or add to its correction. The workers apply it within seconds',
        body: correctionBody,
        response: responseSchemas(savedCorrection),
      },
    },
    async (request) => {
      const { id, ...given } = request.body;
      const changes = parseChanges(await api.analyzer(), given);
      const { correction } = await correct(db, id, changes, request.user.name);
      request.audited = { target: id, details: changes };
      return { id, correction };
    },
  );

  app.delete(
    '/api/corrections',
    {
      config: { role: 'analyst', audit: 'correction.undo' },
      schema: {
        summary: "Undo a record's correction",
        querystring: byRecordId,
        response: responseSchemas(savedCorrection),
      },
    },
    async (request) => {
      const { id } = request.query;
      await undoCorrection(db, id);
      request.audited = { target: id, details: {} };
      return { id, correction: null };
    },
  );

  app.get(
    '/api/review',
    {
      config: { role: 'viewer', records: 'pages' },
      schema: {
        summary: 'The records that matter most and that the model is least sure of',
        querystring: page,
        response: responseSchemas(pageOf(reviewItem)),
      },
    },
    async ({ query }, reply) => {
      const queue = await reviewQueue(db, await api.analyzer(), await currentEvidence(db));
      const found = await paged(query, async ({ limit, offset }) => {
        const reasons = new Map(queue.slice(offset, offset + limit).map((item) => [item.id, item.reasons]));
        const records = await recordsOf(api, [...reasons.keys()]);
        return records.map((each) => ({ ...each, reasons: reasons.get(each.id) ?? [] }));
      });
      return respond(reply, found);
    },
  );
}

import * as z from 'zod';
import { batchWorkflowId } from '../../../workflows/names.ts';
import { currentCity } from '../../domain/city/current.ts';
import { cityDay } from '../../domain/records/time.ts';
import { addDays } from '../../domain/statistics/series.ts';
import { loadedUntil } from '../../features/demo/home.ts';
import { countsSince, getBatch, pageOfBatches, unparkBatches } from '../../features/ingest/ledger/batches.ts';
import { retryDeliveries } from '../../features/notifications/deliveries.ts';
import { rejectionJson } from '../../features/records/rejection-json.ts';
import { pageOfRejections } from '../../features/records/rejections.ts';
import { seriesSubjects } from '../../features/series/windows.ts';
import { extent } from '../../features/status/extent.ts';
import { status } from '../../features/status/status.ts';
import { presetNames, readWatchlist } from '../../features/watchlists/files.ts';
import { VERSION } from '../../platform/package-path.ts';
import { type Api, type App, responseSchemas } from '../api.ts';
import { paged, respond } from '../paging.ts';
import { batchesQuery, page } from '../schemas/requests.ts';
import { batch, counts, meta, pageOf, rejection, status as statusSchema } from '../schemas/responses.ts';

const DEFAULT_PERIOD_DAYS = 56;

export async function pipelineRoutes(app: App, api: Api): Promise<void> {
  const { db, settings } = api;
  const presets = await Promise.all(
    presetNames().map(async (name) => ({ name, yaml: (await readWatchlist(name)).yaml })),
  );
  let subjects = { stamp: '', names: [] as string[] };

  app.get(
    '/api/meta',
    {
      config: { role: 'viewer' },
      schema: {
        summary: 'The available dates and filter values, and a stamp that changes with the data',
        response: responseSchemas(meta),
      },
    },
    async ({ user }) => {
      const today = cityDay(new Date());
      const { first, last, last_text, last_dated, stamp } = await extent(db, today);
      if (subjects.stamp !== stamp) subjects = { stamp, names: await seriesSubjects(db) };
      const { diseases, syndromes, divisions } = await api.analyzer();
      const { id, name, names, timeZone, country, words, districts } = currentCity();
      const until = last_text ?? last;
      return {
        ...{
          version: VERSION,
          made_up: loadedUntil(settings.home) > 0,
          stamp,
          user,
          today,
          newest: last_dated ?? last,
        },
        period: until ? { since: addDays(until, 1 - DEFAULT_PERIOD_DAYS), until } : null,
        range: first && last ? { since: first, until: last } : null,
        ...{ diseases, syndromes, subjects: subjects.names, boroughs: Object.keys(districts), presets },
        city: { id, name, names, time_zone: timeZone, country, words, divisions },
      };
    },
  );

  app.get(
    '/api/status',
    {
      config: { role: 'viewer' },
      schema: { summary: 'Pipeline status, the same as "tocsin status"', response: responseSchemas(statusSchema) },
    },
    () => status(api),
  );

  app.get(
    '/api/counts',
    {
      config: { role: 'viewer' },
      schema: { summary: 'Counts of all messages read, by outcome', response: responseSchemas(counts) },
    },
    () => countsSince(db, { lastId: 0, unfinished: [] }),
  );

  app.get(
    '/api/batches',
    {
      config: { role: 'viewer' },
      schema: { summary: 'Batches, newest first', querystring: batchesQuery, response: responseSchemas(pageOf(batch)) },
    },
    async ({ query }, reply) => {
      const workflowsUrl =
        settings.temporalUi &&
        `${settings.temporalUi.replace(/\/$/, '')}/namespaces/${encodeURIComponent(settings.temporalNamespace)}/workflows`;
      const result = await paged(query, async (slice) => {
        const items = [];
        for (const row of await pageOfBatches(db, query.state, slice)) {
          const stored = await getBatch(db, row.id);
          const name = batchWorkflowId(stored);
          const times = {
            created_at: row.created_at.toISOString(),
            committed_at: row.committed_at?.toISOString() ?? null,
          };
          const url = workflowsUrl ? `${workflowsUrl}/${encodeURIComponent(name)}` : null;
          items.push({ id: row.id, name, state: stored.state, error: stored.error, ...times, counts: row.counts, url });
        }
        return items;
      });
      return respond(reply, result);
    },
  );

  app.post(
    '/api/batches/retry',
    {
      config: { role: 'admin', audit: 'batches.retry' },
      schema: { summary: 'Retry the parked batches', response: responseSchemas(z.object({ retried: z.number() })) },
    },
    async () => ({ retried: await unparkBatches(db) }),
  );

  app.post(
    '/api/deliveries/retry',
    {
      config: { role: 'admin', audit: 'deliveries.retry' },
      schema: {
        summary: 'Send the failed webhook deliveries and emails again',
        response: responseSchemas(z.object({ retried: z.number() })),
      },
    },
    async () => ({ retried: await retryDeliveries(db) }),
  );

  app.get(
    '/api/rejections',
    {
      config: { role: 'viewer', records: 'pages' },
      schema: {
        summary: 'Rejected messages, newest first',
        querystring: page,
        response: responseSchemas(pageOf(rejection)),
      },
    },
    async ({ query }, reply) =>
      respond(
        reply,
        await paged(query, async (slice) =>
          (await pageOfRejections(db, slice)).map((row) => rejection.parse(rejectionJson(row))),
        ),
      ),
  );
}

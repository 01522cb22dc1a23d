import { cityDay } from '../../domain/records/time.ts';
import { risingSeries } from '../../features/series/rising.ts';
import { seriesWindows } from '../../features/series/windows.ts';
import { type Api, type App, filterOf, responseSchemas } from '../api.ts';
import { paged, respond, sliced } from '../paging.ts';
import { risingQuery, seriesQuery } from '../schemas/requests.ts';
import { pageOf, rising, series } from '../schemas/responses.ts';

export function seriesRoutes(app: App, api: Api): void {
  const { db } = api;

  app.get(
    '/api/series',
    {
      config: { role: 'viewer' },
      schema: {
        summary: 'Counts over time, with expected values and forecasts',
        querystring: seriesQuery,
        response: responseSchemas(pageOf(series)),
      },
    },
    async ({ query }, reply) => {
      const { disease: subject, borough } = await filterOf(api, query);
      const result = await paged(query, ({ limit, offset }) =>
        seriesWindows(db, { ...query, subject, borough, ahead: true }, limit, offset),
      );
      return respond(reply, result, ({ items }) =>
        items.flatMap(({ id, points }) => points.map((point) => ({ series: id, ...point }))),
      );
    },
  );

  app.get(
    '/api/rising',
    {
      config: { role: 'viewer' },
      schema: {
        summary: 'Series whose count in the last week is above the expected count, largest excess first',
        querystring: risingQuery,
        response: responseSchemas(pageOf(rising)),
      },
    },
    async ({ query }, reply) => {
      const { until = cityDay(new Date()) } = query;
      const { borough } = await filterOf(api, query);
      const ranked = await risingSeries(db, until, borough);
      return respond(reply, await paged(query, sliced(ranked)));
    },
  );
}

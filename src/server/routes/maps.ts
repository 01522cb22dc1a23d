import { zipMap } from '../../features/analysis/city-map.ts';
import { areaMeasures } from '../../features/series/area-measures.ts';
import { areaSeries } from '../../features/series/area-series.ts';
import { type Api, type App, filterOf, responseSchemas } from '../api.ts';
import { paged, respond, sliced } from '../paging.ts';
import { areaMeasure, areaMeasuresQuery, zipBoundaries } from '../schemas/maps.ts';
import { pageOf } from '../schemas/responses.ts';

export function mapRoutes(app: App, api: Api): void {
  app.get(
    '/api/places/official',
    {
      config: { role: 'viewer' },
      schema: {
        summary: 'Official and imported series by district or postal code, summed or averaged over a period',
        querystring: areaMeasuresQuery,
        response: responseSchemas(pageOf(areaMeasure)),
      },
    },
    async ({ query }, reply) => {
      const { disease: subject } = await filterOf(api, query);
      const series = await areaSeries(api.db, { ...query, subject }, await api.analyzer());
      return respond(reply, await paged(query, sliced(areaMeasures(series))), ({ items }) =>
        items.flatMap(({ id, first_day, last_day, areas }) =>
          areas.map((area) => ({ measure: id, first_day, last_day, ...area })),
        ),
      );
    },
  );

  app.get(
    '/api/boundaries/zips',
    {
      config: { role: 'viewer' },
      schema: { summary: 'The areas of postal codes, as GeoJSON', response: responseSchemas(zipBoundaries) },
    },
    zipMap,
  );
}

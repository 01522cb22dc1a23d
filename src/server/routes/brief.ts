import * as z from 'zod';
import { cityDay } from '../../domain/records/time.ts';
import { type Brief, briefOf } from '../../features/brief/brief.ts';
import { briefHtml } from '../../features/brief/html.ts';
import { briefMarkdown } from '../../features/brief/markdown.ts';
import { coverageOn, restsOn } from '../../features/situations/coverage.ts';
import { seasonsOn } from '../../features/situations/seasons.ts';
import { type Api, type App, responseSchemas } from '../api.ts';
import { brief, briefQuery, coverage, dateQuery, season } from '../schemas/situations.ts';

/** The brief carries its own styles, and has no script. */
const BRIEF_POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

export function briefRoutes(app: App, api: Api): void {
  app.get(
    '/api/seasons',
    {
      config: { role: 'viewer' },
      schema: {
        summary: 'The level and trend of the usual illnesses',
        querystring: dateQuery,
        response: responseSchemas(z.object({ items: z.array(season) })),
      },
    },
    async ({ query }) => ({ items: await seasonsOn(api.db, query.date ?? cityDay(new Date())) }),
  );

  app.get(
    '/api/coverage',
    {
      config: { role: 'viewer' },
      schema: {
        summary: "The sources that a day's picture rests on",
        querystring: dateQuery,
        response: responseSchemas(coverage),
      },
    },
    async ({ query }) => {
      const sources = await coverageOn(api.db, query.date ?? cityDay(new Date()));
      return { sources, rests_on: restsOn(sources) };
    },
  );

  app.get(
    '/api/brief',
    {
      config: { role: 'viewer' },
      schema: {
        summary: 'The daily brief, as JSON, Markdown or one HTML file',
        querystring: briefQuery,
        response: responseSchemas(brief),
      },
    },
    async ({ query: { date, format } }, reply) => {
      const result = await briefOf(api, date);
      if (format === 'json') return result;
      reply.type(`text/${format}; charset=utf-8`).header('content-security-policy', BRIEF_POLICY);
      // Fastify sends a string without applying the schema.
      return (format === 'html' ? briefHtml(result) : briefMarkdown(result)) as unknown as Brief;
    },
  );
}

import * as z from 'zod';
import { currentCity } from '../../domain/city/current.ts';
import { cityMap } from '../../features/analysis/city-map.ts';
import { checkInput, publish } from '../../features/ingest/publish.ts';
import { countByField, countByPlace, pageOfRecordIds } from '../../features/records/browse.ts';
import { MAX_RESULTS, search } from '../../features/search/search.ts';
import { importedByPlace } from '../../features/series/imported.ts';
import { messagesIn } from '../../platform/files/index.ts';
import type { NewMessage } from '../../platform/log/log.ts';
import { type Api, type App, filterOf, recordsOf, responseSchemas } from '../api.ts';
import { attributeToField, HttpError } from '../failures.ts';
import { paged, respond } from '../paging.ts';
import { countsQuery, publishBody, publishQuery, recordsQuery, searchQuery } from '../schemas/requests.ts';
import { boundaries, breakdown, pageOf, places, record, searchPage } from '../schemas/responses.ts';

export function recordRoutes(app: App, api: Api): void {
  const { db } = api;

  app.get(
    '/api/records',
    {
      config: { role: 'viewer', records: 'pages' },
      schema: {
        summary: 'Records, newest first',
        querystring: recordsQuery,
        response: responseSchemas(pageOf(record)),
      },
    },
    async ({ query }, reply) => {
      const { id, duplicate_of: duplicateOf, outcome } = query;
      const state = outcome ?? (id || duplicateOf ? undefined : 'indexed');
      const filter = { ...(await filterOf(api, query)), state, ids: id ? [id] : undefined, duplicateOf };
      return respond(
        reply,
        await paged(query, async (slice) => recordsOf(api, await pageOfRecordIds(db, filter, slice))),
      );
    },
  );

  app.post(
    '/api/records',
    {
      config: { role: 'analyst', audit: 'records.publish' },
      schema: {
        summary: 'Publish records to the log',
        querystring: publishQuery,
        body: publishBody,
        response: responseSchemas(z.object({ published: z.number() })),
      },
    },
    async ({ query: { topic }, rawBody }) => {
      await checkInput([], { topic }).catch(attributeToField('topic'));
      const messages: NewMessage[] = [];
      // Read the raw bytes, as for a file, because JSON.parse has rounded any id above 2^53.
      for await (const message of messagesIn(rawBody, 'request', { topic })) messages.push(message);
      await publish(api, messages).catch(attributeToField('topic'));
      return { published: messages.length };
    },
  );

  app.get(
    '/api/search',
    {
      config: { role: 'viewer', records: 'pages' },
      schema: {
        summary: 'Search indexed records by meaning',
        querystring: searchQuery,
        response: responseSchemas(searchPage),
      },
    },
    async ({ query }, reply) => {
      const { text = '', like } = query;
      if (!text.trim() === !like)
        throw new HttpError(
          400,
          'Give either "text" to search for, or "like" with a record id to find similar records.',
          'text',
        );
      const filter = await filterOf(api, query);
      const notes: string[] = [];
      const page = await paged(query, async ({ limit, offset }) => {
        const request = {
          text,
          diseases: (await api.analyzer()).diseasesIn(text),
          like,
          filter,
          limit: Math.min(MAX_RESULTS, limit + offset),
        };
        const results = (await search({ ...api, report: (line) => notes.push(line) }, request)).slice(offset);
        const scores = new Map(results.map(({ id, score }) => [id, score]));
        return (await recordsOf(api, [...scores.keys()])).map((found) => ({
          ...found,
          score: scores.get(found.id) ?? 0,
        }));
      });
      return respond(reply, { ...page, notes });
    },
  );

  app.get(
    '/api/breakdown',
    {
      config: { role: 'viewer' },
      schema: {
        summary: 'Counts of indexed records by symptom, severity, sentiment, mention type and source',
        querystring: countsQuery,
        response: responseSchemas(breakdown),
      },
    },
    async ({ query }, reply) => {
      const rows = await countByField(db, await filterOf(api, query));
      const by = (field: string): typeof rows => rows.filter((row) => row.field === field);
      const total = by('source').reduce((sum, { count }) => sum + count, 0);
      const fields = {
        symptoms: by('symptoms'),
        severity: by('severity'),
        sentiment: by('sentiment'),
        mention: by('mention'),
      };
      return respond(reply, { total, ...fields, source: by('source') }, () => rows);
    },
  );

  app.get(
    '/api/places',
    {
      config: { role: 'viewer' },
      schema: {
        summary: 'Counts of indexed records and imported cases, by district and map area',
        querystring: countsQuery,
        response: responseSchemas(places),
      },
    },
    async ({ query }, reply) => {
      const { areaOf } = await api.analyzer();
      const filter = await filterOf(api, query);
      const [own, imported] = await Promise.all([countByPlace(db, filter), importedByPlace(db, filter)]);
      const rows = [...own, ...imported].map((row) => ({
        ...row,
        borough: row.borough ?? (row.neighborhood && currentCity().name),
        area: row.neighborhood ? areaOf(row.borough, row.neighborhood) : undefined,
      }));
      const sum = (test: (row: (typeof rows)[number]) => unknown): number =>
        rows.filter(test).reduce((total, { count }) => total + count, 0);
      const all = cityMap().features.map(({ properties: place }) => ({
        ...place,
        count: sum(
          ({ borough, area }) => borough === place.borough && (place.level === 'borough' || area === place.name),
        ),
      }));
      const result = {
        total: sum(() => true),
        imported: imported.reduce((total, { count }) => total + count, 0),
        unplaced: sum(({ borough }) => !borough),
        borough_only: sum(({ borough, area }) => borough && !area),
        boroughs: all.filter(({ level }) => level === 'borough'),
        neighborhoods: all.filter(({ level }) => level === 'neighborhood'),
      };
      return respond(reply, result, () => all);
    },
  );

  app.get(
    '/api/boundaries',
    {
      config: { role: 'viewer' },
      schema: { summary: 'The districts and map areas, as GeoJSON', response: responseSchemas(boundaries) },
    },
    cityMap,
  );
}

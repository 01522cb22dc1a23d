import { loadOrdinaryWords } from '../../features/analysis/ordinary-words.ts';
import { recordOf } from '../../features/watchlists/judges.ts';
import { addWatchlist, watchlistNamed, watchlistStats } from '../../features/watchlists/manage.ts';
import { parseWatchlist, type Watchlist } from '../../features/watchlists/matching/definition.ts';
import { compileWatchlist } from '../../features/watchlists/matching/judge.ts';
import { currentWatchlists, deleteWatchlist, type StoredWatchlist } from '../../features/watchlists/queries/lists.ts';
import { latestIdsOfTopics, originalPages, pageOfMatches } from '../../features/watchlists/queries/results.ts';
import { type Api, type App, recordsOf, responseSchemas } from '../api.ts';
import { attributeToField } from '../failures.ts';
import { paged, respond, sliced } from '../paging.ts';
import { byName, page, watchlistBody, watchlistQuery } from '../schemas/requests.ts';
import { pageOf, preview, watchlist, watchlistMatch, watchlistSaved, watchlistSummary } from '../schemas/responses.ts';

const PREVIEW_RECORDS = 2000;
const PREVIEW_MATCHES = 20;

type Match = Awaited<ReturnType<typeof pageOfMatches>>[number];

export function watchlistRoutes(app: App, api: Api): void {
  const { db } = api;
  const named = (name: string): Promise<StoredWatchlist> =>
    watchlistNamed(db, name).catch(attributeToField('name', 404));
  const parsed = (yaml: string): Promise<Watchlist> =>
    Promise.resolve()
      .then(() => parseWatchlist(yaml, 'The list'))
      .catch(attributeToField('yaml'));
  const withRecords = async (matches: Match[]) => {
    const byId = new Map(matches.map((match) => [match.id, match]));
    const records = await recordsOf(api, [...byId.keys()]);
    return records.map((record) => ({
      ...record,
      terms: byId.get(record.id)?.terms ?? [],
      domains: byId.get(record.id)?.domains ?? [],
    }));
  };

  app.get(
    '/api/watchlists',
    {
      config: { role: 'viewer' },
      schema: {
        summary: 'The active watchlists',
        querystring: page,
        response: responseSchemas(pageOf(watchlistSummary)),
      },
    },
    async ({ query }, reply) => {
      const all = (await currentWatchlists(db)).map(({ list }) => ({
        name: list.name,
        topics: list.topics,
        terms: list.terms.length,
      }));
      return respond(reply, await paged(query, sliced(all)));
    },
  );

  app.post(
    '/api/watchlists',
    {
      config: { role: 'analyst', audit: 'watchlist.save' },
      schema: {
        summary: 'Add a watchlist, or replace the one with the same name',
        body: watchlistBody,
        response: responseSchemas(watchlistSaved),
      },
    },
    async (request) => {
      const { yaml } = request.body;
      const list = await parsed(yaml);
      request.audited = { target: list.name };
      return { name: list.name, result: await addWatchlist(api, yaml, list).catch(attributeToField('yaml')) };
    },
  );

  app.post(
    '/api/watchlists/preview',
    {
      config: { role: 'analyst', audit: 'watchlist.preview' },
      schema: {
        summary: 'Test a watchlist on the latest records of its topics',
        body: watchlistBody,
        response: responseSchemas(preview),
      },
    },
    async ({ body }) => {
      const list = await parsed(body.yaml);
      const judge = compileWatchlist(list, loadOrdinaryWords());
      const verdicts = [];
      for await (const stored of originalPages(db, await latestIdsOfTopics(db, list.topics, PREVIEW_RECORDS))) {
        verdicts.push(...stored.map((each) => ({ id: each.id, time: +each.time, ...judge(recordOf(each)) })));
      }
      const matches = verdicts.filter(({ matched }) => matched).sort((a, b) => b.time - a.time);
      const reasons = verdicts.flatMap(({ reason }) => reason ?? []);
      return {
        name: list.name,
        tried: verdicts.length,
        matched: matches.length,
        reasons: [...new Set(reasons)].map((name) => ({
          name,
          count: reasons.filter((reason) => reason === name).length,
        })),
        matches: await withRecords(matches.slice(0, PREVIEW_MATCHES)),
      };
    },
  );

  app.get(
    '/api/watchlists/:name',
    {
      config: { role: 'viewer' },
      schema: {
        summary: "A watchlist's counts and daily metrics",
        params: byName,
        querystring: watchlistQuery,
        response: responseSchemas(watchlist),
      },
    },
    async ({ params, query }) => {
      const stored = await named(params.name);
      return { ...(await watchlistStats(db, stored, query)), yaml: stored.yaml };
    },
  );

  app.get(
    '/api/watchlists/:name/matches',
    {
      config: { role: 'viewer', records: 'pages' },
      schema: {
        summary: "A watchlist's matches, newest first",
        params: byName,
        querystring: page,
        response: responseSchemas(pageOf(watchlistMatch)),
      },
    },
    async ({ params, query }, reply) => {
      const { id } = await named(params.name);
      return respond(reply, await paged(query, async (slice) => withRecords(await pageOfMatches(db, id, slice))));
    },
  );

  app.delete(
    '/api/watchlists/:name',
    {
      config: { role: 'analyst', audit: 'watchlist.remove' },
      schema: {
        summary: 'Remove a watchlist and its results',
        params: byName,
        response: responseSchemas(watchlistSaved),
      },
    },
    async ({ params: { name } }) => {
      await deleteWatchlist(db, (await named(name)).list.name);
      return { name, result: 'removed' as const };
    },
  );
}

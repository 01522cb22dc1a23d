import type { z } from 'zod';
import { cityDay } from '../../domain/records/time.ts';
import { addDays } from '../../domain/statistics/series.ts';
import { alertNumbered } from '../../features/alerts/alerts.ts';
import { describeAlert } from '../../features/alerts/describe.ts';
import { type Alert, acknowledgeAlert, alertRecordIds, listAlerts } from '../../features/alerts/queries.ts';
import { type SeriesWindow, seriesWindows } from '../../features/series/windows.ts';
import { type Api, type App, filterOf, gives, recordsOf } from '../api.ts';
import { blame } from '../failures.ts';
import { paged, respond, sliced } from '../paging.ts';
import { alertsQuery, byId, noteBody, page, risingQuery, seriesQuery } from '../schemas/requests.ts';
import { alert, pageOf, record, rising, series } from '../schemas/responses.ts';

export function signalRoutes(app: App, api: Api): void {
  const { db } = api;
  const numbered = (id: number): Promise<z.infer<typeof alert>> =>
    alertNumbered(db, id).then(alertJson, blame('id', 404));

  app.get(
    '/api/alerts',
    { schema: { summary: 'Alerts, the latest first', querystring: alertsQuery, response: gives(pageOf(alert)) } },
    async ({ query }, reply) => {
      const { disease: subject, borough } = await filterOf(api, query);
      const filter = { ...query, subject, borough, states: query.state ? [query.state] : alert.shape.state.options };
      return respond(reply, await paged(query, async (slice) => (await listAlerts(db, filter, slice)).map(alertJson)));
    },
  );

  app.get('/api/alerts/:id', { schema: { summary: 'One alert', params: byId, response: gives(alert) } }, ({ params }) =>
    numbered(params.id),
  );

  app.get(
    '/api/alerts/:id/records',
    {
      schema: {
        summary: 'The records behind an alert',
        params: byId,
        querystring: page,
        response: gives(pageOf(record)),
      },
    },
    async ({ params, query }, reply) => {
      const ids = sliced(await alertRecordIds(db, (await numbered(params.id)).id));
      return respond(reply, await paged(query, async (slice) => recordsOf(api, await ids(slice))));
    },
  );

  app.post(
    '/api/alerts/:id/acknowledge',
    { schema: { summary: 'Acknowledge an alert', params: byId, body: noteBody, response: gives(alert) } },
    async ({ params, body }) => {
      await acknowledgeAlert(db, params.id, body.note);
      return numbered(params.id);
    },
  );

  app.get(
    '/api/series',
    {
      schema: {
        summary: 'Counts over time, with expected values and forecasts',
        querystring: seriesQuery,
        response: gives(pageOf(series)),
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
      schema: {
        summary: 'Series whose last week is above what was expected, the furthest first',
        querystring: risingQuery,
        response: gives(pageOf(rising)),
      },
    },
    async ({ query }, reply) => {
      const { until = cityDay(new Date()) } = query;
      const { borough } = await filterOf(api, query);
      const weeks = (await seriesWindows(db, { borough, since: addDays(until, -27), until, ahead: false })).map(
        (each) => lastWeek(each, until),
      );
      const ranked = weeks.filter((week) => excess(week) > 1).sort((a, b) => excess(b) - excess(a));
      return respond(reply, await paged(query, sliced(ranked)));
    },
  );
}

function alertJson(stored: Alert): z.infer<typeof alert> {
  return {
    ...stored,
    summary: describeAlert(stored),
    settings: { ...stored.settings },
    raised_at: stored.raised_at.toISOString(),
    acknowledged_at: stored.acknowledged_at?.toISOString() ?? null,
  };
}

function lastWeek({ id, kind, subject, label, points }: SeriesWindow, until: string): z.infer<typeof rising> {
  const sum = (weeksAgo: number, field: 'count' | 'expected'): number | null => {
    const last = addDays(until, -7 * weeksAgo);
    const days = points.filter(({ day, count }) => count !== null && day <= last && day > addDays(last, -7));
    if (days.length === 0 || days.some((point) => point[field] === null)) return null;
    return Number(days.reduce((total, point) => total + (point[field] ?? 0), 0).toFixed(2));
  };
  const recent = points.map(({ count }) => count);
  return {
    series: id,
    kind,
    subject,
    label,
    count: sum(0, 'count') ?? 0,
    expected: sum(0, 'expected'),
    previous: sum(1, 'count'),
    recent,
  };
}

/** Roughly in standard deviations. The second term keeps a large series from leading for a small change. */
function excess({ count, expected, previous }: z.infer<typeof rising>): number {
  const usual = expected ?? previous;
  return usual === null ? 0 : (count - usual) / Math.sqrt(1 + usual + (0.1 * usual) ** 2);
}

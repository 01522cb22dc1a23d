import { isDeepStrictEqual } from 'node:util';
import { expect, onTestFinished, vi } from 'vitest';
import { detectRises } from '../../src/features/alerts/detect.ts';
import { collectionOf } from '../../src/features/indexing/collection.ts';
import { changeSchedule } from '../../src/features/schedules/schedules.ts';
import { deliverDue } from '../../src/features/situations/announce.ts';
import { updateSituations } from '../../src/features/situations/update.ts';
import { addSubscription } from '../../src/features/subscriptions/subscriptions.ts';
import { addWatchlist } from '../../src/features/watchlists/manage.ts';
import { parseWatchlist } from '../../src/features/watchlists/matching/definition.ts';
import { openContext } from '../../src/platform/context.ts';
import { select } from '../../src/platform/postgres/database.ts';
import { withTemporal } from '../../src/platform/temporal/client.ts';
import { loadSettings } from '../../src/settings.ts';
import { jsonLines, newHome } from '../support/cli.ts';
import { chromaProxy, hangingProxy } from '../support/faulty-proxies.ts';
import { serveMail } from '../support/mail.ts';
import { uniqueName } from '../support/store.ts';
import { WORKLOAD_TOPICS } from './workload.ts';

export const FULL = process.env.FAULT_RUN === 'full';
export const WAIT = { timeout: FULL ? 1_800_000 : 200_000, interval: 200 };
const FROM = 'tocsin@example.org';
/** A situation is going on for at least a week after its last day. */
const RECENT_MS = 6 * 86_400_000;
const STARTED = Date.now();
const TOPICS = WORKLOAD_TOPICS.map(({ topic }) => topic);
const RECOUNT = `select concat_ws('/', list, tag, value, day) as id, mentions, score, negative, neutral, positive
  from watchlist_metrics`;

/** One installation of Tocsin on the broker, with a home, a group and an error topic of its own. */
export async function newSite(servers, kafka, variables = {}) {
  const group = uniqueName();
  const mail = await serveMail();
  const env = {
    TOCSIN_KAFKA_SERVERS: servers,
    TOCSIN_KAFKA_GROUP: group,
    TOCSIN_ERROR_TOPIC: `${group}.errors`,
    TOCSIN_SMTP_URL: mail.url,
    TOCSIN_EMAIL_FROM: FROM,
    ...variables,
  };
  const tocsin = newHome(env);
  const context = await openContext(
    await loadSettings({ home: tocsin.home, smtpUrl: mail.url, emailFrom: FROM }),
    ['postgres', 'chroma', 'temporal'],
    () => {},
  );
  onTestFinished(() => context.close());
  const yaml = `{ name: things, lateDays: 36500, output: { metrics: ${group}.metrics },
    terms: [{ tag: ill, value: covid }, { tag: thing, value: bagel ferry }, { tag: thing, value: measles }] }`;
  await addWatchlist(context, yaml, parseWatchlist(yaml, 'things.yaml'));
  await addSubscription(context.db, { address: 'ana@example.org', when: 'immediate' });
  // A cluster is found only on the last day with data, so it depends on when the scan happens to run.
  await withTemporal(context.settings, (temporal) => changeSchedule(temporal, 'scan', 'pause'));
  const { postgresUrl, chromaUrl, chromaTenant, temporalAddress } = context.settings;
  const chroma = await chromaProxy(chromaUrl);
  const [toPostgres, toChroma, toTemporal] = await Promise.all(
    [postgresUrl, chroma.url, temporalAddress].map(hangingProxy),
  );
  const throughProxies = Object.entries({
    '--postgres-url': toPostgres.address,
    '--chroma-url': toChroma.address,
    '--chroma-tenant': chromaTenant,
    '--temporal-address': toTemporal.address,
  }).flat();
  const commands = [];
  const site = {
    ...tocsin,
    context,
    chroma,
    connections: { postgres: toPostgres, chroma: toChroma, temporal: toTemporal },
    /** Starts `up` or `worker`, which reach the servers through the proxies. */
    async launch(...args) {
      const command = tocsin.start('--json', ...args, ...throughProxies);
      commands.push(command);
      await vi.waitUntil(() => command.output.stdout || command.child.exitCode !== null, WAIT);
      expect(command.child.exitCode, command.output.stderr).toBeNull();
      return command;
    },
    logs: () => commands.flatMap(({ output }) => jsonLines(output.stderr.match(/^\{.*\}$/gm)?.join('\n') ?? '')),
    async committed() {
      const sql = "select coalesce(sum((stages -> 'commit' ->> 'read')::int), 0) as count from batches";
      return (await select(context.db, sql).catch(() => [{ count: 0 }]))[0].count;
    },
    /** Partitions in which the group's offset has passed a batch that is not committed. */
    async offsetsAhead() {
      const offsets = await kafka.offsets(group, TOPICS);
      const open = await select(
        context.db,
        `select topic, partition, start_offset from batches b join partitions p on p.id = b.partition_id
         where b.state <> 'committed'`,
      ).catch(() => []);
      return offsets.filter(({ topic, partition, offset }) =>
        open.some((batch) => batch.topic === topic && batch.partition === partition && batch.start_offset < offset),
      );
    },
    async groupLag() {
      return (await kafka.offsets(group, TOPICS)).reduce((sum, { end, offset }) => sum + end - offset, 0);
    },
    /** All that must not depend on faults, batch sizes or the number of workers. */
    async results() {
      const chroma = await (await collectionOf(context)).open();
      const { ids, documents, metadatas, embeddings } = await chroma.get({
        include: ['documents', 'metadatas', 'embeddings'],
      });
      const metrics = await kafka.consume(`${group}.metrics`);
      const figures = ({ mentions, score, sentiment }) => ({ mentions, score, ...sentiment });
      const lastSent = [...new Map(metrics.map(({ key, value }) => [key, { id: key, ...figures(value) }]))];
      const byId = (rows) => Object.fromEntries(rows.map((row) => [row.id, row]));
      const { situations, emailed } = await situationsAndEmails(context, mail);
      return {
        situations: byId(situations),
        emailed: byId(emailed),
        records: byId(await tocsin.json('export')),
        originals: byId(await select(context.db, 'select id, original from records')),
        recounted: byId(await select(context.db, RECOUNT)),
        sent: Object.fromEntries(lastSent.filter(([, { mentions }]) => mentions > 0)),
        rejected: byId(await tocsin.json('export', '--outcome', 'rejected')),
        errors: byId((await kafka.consume(env.TOCSIN_ERROR_TOPIC)).map(({ key, value }) => ({ ...value, id: key }))),
        chroma: byId(
          ids.map((id, i) => ({
            id,
            document: documents[i],
            metadata: { ...metadatas[i], author: 'salted in each home' },
            vector: embeddings[i],
          })),
        ),
      };
    },
  };
  return site;
}

/**
 * How often a situation worsened on its way depends on when detection ran, so the emails are compared by the situations
 * that they told of. An email may be sent twice, but only with the same Message-ID.
 */
async function situationsAndEmails(context, mail) {
  const { db } = context;
  await detectRises(context);
  await updateSituations(context);
  await vi.waitUntil(async () => {
    await deliverDue(context);
    return (await select(db, 'select from deliveries')).length === 0;
  }, WAIT);
  const stored = await select(db, 'select * from stored_situations');
  const emailsOf = (id) =>
    new Set(mail.accepted.filter(({ text }) => text.includes(`situations show ${id}"`)).map((each) => each.messageId))
      .size;
  for (const { id, announcements } of stored) expect(emailsOf(id)).toBeLessThanOrEqual(announcements);
  const situations = stored
    .filter(({ is_withdrawn }) => !is_withdrawn)
    .map(({ id, draft: { title, first_day, last_day, signals } }) => ({
      id: `${title}, ${first_day}`,
      last_day,
      signals: signals.map(({ series, first_day, observed, independent }) => [
        series,
        first_day,
        observed,
        independent,
      ]),
      parts: stored.flatMap((each) => (each.id === id || each.merged_into === id ? each.id : [])),
    }));
  return {
    situations: situations.map(({ parts, ...situation }) => situation),
    emailed: situations
      .filter(({ last_day }) => STARTED - Date.parse(last_day) < RECENT_MS)
      .map(({ id, parts }) => ({ id, isTold: parts.some(emailsOf) })),
  };
}

/** Where two runs' results differ, as `part id`. Chroma renormalises a vector that it updates, by a rounding error. */
export function differences(actual, expected) {
  const close = (a, b) => a.length === b.length && a.every((value, i) => Math.abs(value - b[i]) < 1e-6);
  const same = (a, b) =>
    a && b && isDeepStrictEqual({ ...a, vector: 0 }, { ...b, vector: 0 }) && close(a.vector ?? [], b.vector ?? []);
  return Object.keys(expected).flatMap((part) =>
    Object.keys({ ...actual[part], ...expected[part] })
      .filter((id) => !same(actual[part][id], expected[part][id]))
      .map((id) => `${part} ${id}`),
  );
}

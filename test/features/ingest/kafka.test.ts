import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { follow } from '../../../src/features/ingest/follow.ts';
import { publish } from '../../../src/features/ingest/publish.ts';
import { sendCommitted } from '../../../src/features/ingest/send-committed.ts';
import { status } from '../../../src/features/status/status.ts';
import { newHome } from '../../support/cli.ts';
import { until } from '../../support/fixtures.ts';
import { hasKafka, startBroker } from '../../support/kafka.ts';
import { kafkaClient } from '../../support/producer.ts';
import { newPipeline } from '../../support/stages.ts';
import { message, post, uniqueName } from '../../support/store.ts';

describe.skipIf(!hasKafka)('the ledger on Kafka', () => {
  let broker = null;
  let kafka = null;
  beforeAll(async () => {
    broker = await startBroker();
    kafka = kafkaClient(broker.servers);
  });
  afterAll(() => broker.stop());

  const posts = (topic, ids, more = {}) =>
    [...ids].map((id) => ({ topic, value: JSON.stringify(post(id, 'Hello')), ...more }));

  async function onKafka(settings = {}) {
    const topic = uniqueName();
    const names = { topics: [topic], kafkaGroup: topic, errorTopic: `${topic}.errors` };
    const pipeline = await newPipeline({ kafkaServers: broker.servers, ...names, ...settings });
    return {
      ...pipeline,
      topic,
      send: (ids, more = {}) => kafka.send(posts(topic, ids, more)),
      async drain() {
        for (const id of await pipeline.cut()) await pipeline.run(id);
      },
      stored: async () =>
        Object.keys(await pipeline.states())
          .map((id) => id.at(-1))
          .sort()
          .join(''),
      trim: (offset) =>
        kafka.admin(async (admin) => {
          await admin.fetchTopicOffsets(topic);
          await admin.deleteTopicRecords({ topic, partitions: [{ partition: 0, offset }] });
        }),
      async deleteTopic() {
        await kafka.admin((admin) => admin.deleteTopics({ topics: [topic] }));
        await until(async () => (await pipeline.log.partitions([topic])).length === 0);
      },
    };
  }

  test('what retention removed, before a cut or after it, is shown as a gap', async () => {
    const site = await onKafka();
    await site.send('ab');
    await site.drain();
    await site.send('cdef');
    await site.trim('3');
    const [id] = await site.cut();
    await site.trim('5');
    expect(await site.run(id)).toMatchObject({ read: 1 });
    expect(await site.stored()).toBe('abf');
    const { gaps, lag } = await status(site);
    expect(gaps).toMatchObject([
      { start: 3, end: 5, reason: 'retention' },
      { start: 2, end: 3, reason: 'retention' },
    ]);
    expect(lag).toBe(0);
  });

  test.each(['x', 'xy', 'xyz'])('a topic of two messages that is recreated with %s is read in full', async (ids) => {
    const site = await onKafka();
    await site.send('ab');
    await site.drain();
    await site.deleteTopic();
    await site.send(ids);
    await site.drain();
    expect(await site.stored()).toBe(`ab${ids}`);
    expect(await kafka.offsets(site.topic, [site.topic])).toMatchObject([{ offset: ids.length, end: ids.length }]);
  });

  test('a batch whose topic was replaced before it was read becomes a gap, and does not stall', async () => {
    const site = await onKafka();
    await site.send('ab');
    const [stale] = await site.cut();
    await site.deleteTopic();
    await site.send('xyz');
    await expect(site.run(stale)).rejects.toThrow();
    await site.drain();
    expect(await site.run(stale)).toMatchObject({ read: 0 });
    expect(await status(site)).toMatchObject({
      irrelevant: 3,
      lag: 0,
      gaps: [{ start: 0, end: 2, reason: 'topic replaced' }],
    });
  });

  test('a home that moves to Kafka reads it from the start, and finishes its embedded log', async () => {
    const site = await onKafka();
    await site.embeddedLog.append([...'ab'].map((id) => message(post(id, 'Hello'), { topic: site.topic })));
    await site.drain();
    await site.embeddedLog.append([message(post('c', 'Hello'), { topic: site.topic })]);
    await site.send('xy');
    await site.drain();
    expect(await site.stored()).toBe('abcxy');
  });

  test('"latest" skips only existing messages: new partitions are read in full, and status saves no offset', async () => {
    const site = await onKafka({ startFrom: 'latest' });
    await site.send('a');
    await status(site);
    await site.send('b');
    await follow(site);
    await kafka.admin((admin) => admin.createPartitions({ topicPartitions: [{ topic: site.topic, count: 2 }] }));
    await until(async () => (await site.log.partitions([site.topic]).catch(() => [])).length === 2);
    await site.send('c', { partition: 1 });
    await site.send('d', { partition: 0 });
    await site.drain();
    expect(await site.stored()).toBe('cd');
  });

  test('a rejection is sent through the outbox under a stable key, even one too large for Kafka', async () => {
    const site = await onKafka();
    const { errorTopic } = site.settings;
    await publish(
      site,
      ['{oops', post('big', 'flu '.repeat(400_000))].map((record) => message(record, { topic: site.topic })),
    );
    const failingLog = { append: () => Promise.reject(new Error('refused')) };
    for (const id of await site.cut()) await site.run(id, undefined, { log: failingLog });
    expect(await status(site)).toMatchObject({ rejected: 2, outbox: 2, lag: 0 });
    await sendCommitted(site, []);
    const sent = await kafka.consume(errorTopic);
    expect(sent.map(({ key }) => key)).toEqual(sent.map(({ value }) => value.id));
    expect(sent.map(({ value }) => value.truncated).sort()).toEqual([false, true]);
    expect(await status(site)).toMatchObject({ outbox: 0 });
    await expect(publish(site, [message('{}', { topic: errorTopic })])).rejects.toThrow(/never reads it/);
  });

  test('ingest leaves no consumer lag after a transaction marker, and a backfill reads what "latest" skipped', async () => {
    const topic = uniqueName();
    const { json } = newHome({
      TOCSIN_KAFKA_SERVERS: broker.servers,
      TOCSIN_TOPICS: topic,
      TOCSIN_START_FROM: 'latest',
    });
    await kafka.send(posts(topic, 'abc'));
    expect(await json('ingest')).toMatchObject([{ read: 0 }]);
    await kafka.producer({ transactionalId: topic, idempotent: true, maxInFlightRequests: 1 }, async (producer) => {
      const transaction = await producer.transaction();
      await transaction.send({ topic, messages: posts(topic, 'd') });
      await transaction.commit();
    });
    await until(async () => (await kafka.offsets('tocsin', [topic]))[0].end === 5);
    expect(await json('ingest')).toMatchObject([{ read: 1 }]);
    expect(await kafka.offsets('tocsin', [topic])).toMatchObject([{ offset: 5, end: 5 }]);

    const changes = [{ from: 'unread', to: 'irrelevant', records: 2 }];
    expect(await json('backfill', '--topic', topic, '--from-offset', '1')).toMatchObject([{ read: 3, changes }]);
    expect(await kafka.offsets('tocsin', [topic])).toMatchObject([{ offset: 5 }]);
  });

  test('each preset runs from its input topics to its output topics', async () => {
    const { json } = newHome({ TOCSIN_KAFKA_SERVERS: broker.servers, TOCSIN_KAFKA_GROUP: 'presets' });
    for (const preset of ['remedy-links', 'covid', 'reddit-topics']) await json('watchlist', 'add', preset);
    const now = new Date();
    const tweet = (id_str, text) => ({ id_str, text, created_at: now, user: { screen_name: 'a' }, retweet_count: 0 });
    const reddit = { subreddit: 'nyc', author: 'a', created_utc: Math.floor(now / 1000) };
    const inputs = [
      ['twitter', tweet('9007199254740993', 'Colloidal silver cures measles https://shop.example.com/a')],
      ['twitter', tweet('2', 'Colloidal silver does not cure measles https://www.cdc.gov/a')],
      ['twitter', '{oops'],
      ['CovidF', { event_timestamp: now, comment: 'So glad that remdesivir helped with my #covid19' }],
      ['CovidF', { event_timestamp: now, comment: 'Remdesivir is hard to spell' }],
      ['reddit.raw.posts', { ...reddit, id: 'p1', title: 'Measles is back', selftext: '', score: 5 }],
      ['reddit.raw.comments', { ...reddit, id: 'c1', link_id: 't3_p1', body: 'Measles, measles!', score: 2 }],
    ];
    // One at a time, because a send to several topics that are still being created is partly repeated.
    for (const [topic, value] of inputs)
      await kafka.send([{ topic, value: value.length ? value : JSON.stringify(value) }]);
    expect(await json('ingest')).toMatchObject([{ read: 7 }]);

    const values = async (topic) => (await kafka.consume(topic)).map(({ value }) => value);
    expect(await values('remedy.matched')).toMatchObject([
      { id: 'twitter:9007199254740993', domains: ['example.com'] },
    ]);
    expect(await values('remedy.unmatched')).toMatchObject([{ id: 'twitter:2', reason: 'ignored_domains' }]);
    expect(await values('remedy.errors')).toMatchObject([{ text: '{oops' }]);
    expect(await values('remedy.metrics')).toMatchObject([{ mentions: 1 }, { mentions: 1 }]);
    expect(await values('covid.matched')).toMatchObject([
      { values: expect.arrayContaining(['Remdesivir']), sentiment: 'positive' },
    ]);
    expect(await values('covid.unmatched')).toMatchObject([{ reason: 'too_few_tags' }]);
    expect((await values('reddit.topic.metrics')).at(-1)).toMatchObject({ value: 'Measles', mentions: 2, score: 7 });
  });
});

import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Outage } from '../../../src/domain/errors.ts';
import { claimPort } from '../../../src/platform/embedded/ports.ts';
import { Cluster } from '../../../src/platform/log/kafka/cluster.ts';
import { requestMetadata } from '../../../src/platform/log/kafka/metadata.ts';
import type { Range } from '../../../src/platform/log/log.ts';
import { until } from '../../support/fixtures.ts';
import { type Broker, hasKafka, startBroker } from '../../support/kafka.ts';
import { connected, openLog, otherClient } from './clients.ts';
import { rangeOf, readAll, texts } from './contract.ts';

function ignoreOutage(error: unknown): undefined {
  if (!(error instanceof Outage)) throw error;
}

describe.skipIf(!hasKafka)('the Kafka log on a broker that fails', () => {
  let broker: Broker;
  beforeAll(async () => {
    broker = await startBroker({ properties: { 'auto.create.topics.enable': false, 'num.partitions': 3 } });
  });
  afterAll(() => broker?.stop());

  it("creates a topic with the broker's defaults, though auto-creation is off", async () => {
    const log = openLog(broker.servers);
    await log.append(texts('made', ['a', 'b']));
    expect((await log.partitions(['made'])).map(({ end }) => end).sort()).toEqual([0, 0, 2]);
  });

  it('reports no incarnation where the broker is too old for topic ids', async () => {
    await openLog(broker.servers).append(texts('old', ['a']));
    const cluster = new Cluster({ servers: [broker.servers], group: 'unused' });
    onTestFinished(() => cluster.close());
    const { topics } = await cluster.callAny((real) => requestMetadata({ ...real, versions: {} }, ['old', 'missing']));
    expect([...topics]).toEqual([['old', { incarnation: '', leaders: Array(3).fill(broker.servers) }]]);
  });

  it('skips a server that is down', async () => {
    const unused = await claimPort(29_092);
    onTestFinished(unused.release);
    const log = openLog(broker.servers, { servers: [`127.0.0.1:${unused.port}`, broker.servers] });
    expect(await log.partitions(['missing'])).toEqual([]);
  });

  it('reports an outage while the broker is frozen or dead, and resumes when it is back', async () => {
    const log = openLog(broker.servers);
    const key = Buffer.from('k');
    await log.append([{ topic: 'posts', key, value: Buffer.from('a') }]);
    const ranges = await log.partitions(['posts']);
    const range = ranges.find(({ end }) => end === 1) as Range;

    process.kill(broker.pid(), 'SIGSTOP');
    await expect(log.partitions(['posts'])).rejects.toThrow(/not answering.*no response/);
    await broker.kill();
    await expect(log.partitions(['posts'])).rejects.toThrow(Outage);
    await expect(readAll(log, range)).rejects.toThrow(Outage);
    await expect(log.append(texts('posts', ['lost']))).rejects.toThrow(Outage);
    await expect(log.mirror([{ ...range, offset: 1 }])).rejects.toThrow(Outage);

    const restarted = broker.restart();
    const back = await until(() => log.partitions(['posts']).catch(ignoreOutage));
    await restarted;
    expect(back).toEqual(ranges);
    await log.append([{ topic: 'posts', key, value: Buffer.from('b') }]);
    expect((await readAll(log, { ...range, end: 2 })).values).toEqual(['a', 'b']);
  });

  it('follows a leader to another broker, and is not stopped by another topic that has no leader', async () => {
    const second = await startBroker({ joining: broker });
    onTestFinished(() => second.stop());
    const admin = await connected(otherClient(broker.servers).admin());
    const placed = (topic: string, replicas: number[]) => ({ topic, replicaAssignment: [{ partition: 0, replicas }] });
    await admin.createTopics({ topics: [placed('moved', [2, 1]), placed('stranded', [2])], waitForLeaders: false });
    const log = openLog(second.servers);
    await log.append(texts('moved', ['a']));
    await second.kill();

    const range = await until(() => rangeOf(log, 'moved').catch(ignoreOutage));
    await log.append(texts('moved', ['b']));
    expect((await readAll(log, { ...range, end: 2 })).values).toEqual(['a', 'b']);
  });
});

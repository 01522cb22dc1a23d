import { setTimeout as sleep } from 'node:timers/promises';
import { DEFAULT_TOPIC } from '../src/domain/records/topics.ts';
import { loadAnalyzer } from '../src/features/analysis/analyzer.ts';
import { type Context, withContext } from '../src/platform/context.ts';
import { select } from '../src/platform/postgres/database.ts';
import { loadSettings } from '../src/settings.ts';
import { startBroker } from '../test/support/kafka.ts';
import { percentile95, type Row, referencePosts, seconds } from './benchmark.ts';
import { inTempFolder, whileUp } from './homes.ts';

const POSTS_PER_SECOND = 50;
const SECONDS = 60;
const TICK_MS = 100;

/** The seconds from each post's append until its state is `indexed`, which happens only once it is in Chroma. */
async function delays({ db, log }: Context, texts: string[]): Promise<number[]> {
  const waiting = new Map<string, number>();
  const found: number[] = [];
  const started = performance.now();
  for (let sent = 0; sent < texts.length || waiting.size > 0; await sleep(TICK_MS)) {
    const now = performance.now();
    const due = texts
      .slice(sent, Math.floor(((now - started) * POSTS_PER_SECOND) / 1000))
      .map((text) => ({ id: sent++, text }));
    for (const { id } of due) waiting.set(`other:${id}`, now);
    await log.append(due.map((post) => ({ topic: DEFAULT_TOPIC, value: Buffer.from(JSON.stringify(post)) })));
    const sql = "select id, state from records where id = any($1) and state <> 'pending'";
    for (const { id, state } of await select<{ id: string; state: string }>(db, sql, [...waiting.keys()])) {
      if (state === 'indexed') found.push((performance.now() - (waiting.get(id) ?? 0)) / 1000);
      waiting.delete(id);
    }
  }
  return found;
}

export async function benchLatency(folder: string): Promise<Row[]> {
  const { score } = loadAnalyzer();
  const posts = (await referencePosts(folder)).filter((post) => score(post).relevant);
  const texts = posts.slice(0, POSTS_PER_SECOND * SECONDS).map(({ text }) => text);
  const broker = await startBroker();
  const measured = await inTempFolder((home) =>
    whileUp(home, ['--kafka-servers', broker.servers], async () => {
      const settings = await loadSettings({ home, kafkaServers: broker.servers });
      return withContext(settings, ['postgres'], console.error, (context) => delays(context, texts));
    }),
  ).finally(() => broker.stop());
  return [
    {
      measure: `From Kafka to searchable, at ${POSTS_PER_SECOND} posts a second, all relevant`,
      result: `95% within ${seconds(percentile95(measured))}`,
      target: '5 s',
    },
  ];
}

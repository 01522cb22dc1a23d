import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { mkdtemp, writeFile } from 'node:fs/promises';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { cached, defaultCache } from '../../src/platform/embedded/downloads/cache.ts';
import { claimPort } from '../../src/platform/embedded/ports.ts';
import { lastLines, runTool } from '../../src/platform/embedded/run-tool.ts';
import { runsWith } from './tools.ts';

const VERSION = '4.3.2';
const ARTIFACTS = [
  ['org.apache.kafka', 'kafka_2.13', VERSION],
  ['org.apache.kafka', 'kafka-tools', VERSION],
  ['org.slf4j', 'slf4j-simple', '1.7.36'],
];
const JVM = ['-Xmx384m', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-XX:-UsePerfData'];

/** Runs a program, prints its id, and kills it when standard input closes, as it does however the parent dies. */
const TETHER = `exec 3<&0; "$@" & child=$!; echo "pid $child"; (read _ <&3; kill -9 $child) >/dev/null 2>&1 & watcher=$!
wait $child; kill $watcher`;

export const hasKafka: boolean = runsWith('kafka');

function fetchJars(): Promise<string> {
  const dependencies = ARTIFACTS.map(
    ([group, name, version]) =>
      `<dependency><groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version></dependency>`,
  );
  const pom = `<project><modelVersion>4.0.0</modelVersion><groupId>tocsin</groupId><artifactId>broker</artifactId>
    <version>1</version><dependencies>${dependencies.join('')}</dependencies></project>`;
  return cached(defaultCache(), {
    name: `kafka-${VERSION}`,
    title: 'Kafka',
    async fetch(scratch) {
      await writeFile(join(scratch, 'pom.xml'), pom);
      await runTool('mvn', ['-B', '-q', 'dependency:copy-dependencies', '-DoutputDirectory=jars'], scratch);
      return join(scratch, 'jars');
    },
  });
}

export interface BrokerOptions {
  /** Broker settings, over the defaults here. */
  properties?: Record<string, string | number | boolean>;
  /** More listeners: each name, in capitals, with its security protocol. */
  listeners?: Record<string, 'SSL' | 'SASL_SSL' | 'SASL_PLAINTEXT'>;
  /** More arguments for formatting the storage, such as `--add-scram`. */
  format?: string[];
  /** Makes this node 2 of that broker's cluster. The first stays the only controller. */
  joining?: Broker;
}

export interface Broker {
  /** The plaintext listener, as `host:port`. */
  servers: string;
  clusterId: string;
  /** Every listener's address, by name. */
  listeners: Record<string, string>;
  pid(): number;
  /** With signal 9. */
  kill(): Promise<void>;
  /** With the same data and ports. Kills it first if it is running. */
  restart(): Promise<void>;
  /** Also removes its data. */
  stop(): Promise<void>;
  /** Runs one of Kafka's Java tools, or a Java source file, and gives what it printed. */
  tool(className: string, ...args: string[]): Promise<string>;
}

function launch(args: string[]): { pid: number; started: Promise<void>; kill(): Promise<void> } {
  const shell = spawn('sh', ['-c', TETHER, 'sh', 'java', ...args], { detached: true });
  const closed = once(shell, 'close');
  const handles = [shell, ...([shell.stdin, shell.stdout, shell.stderr] as Socket[])];
  let output = '';
  const started = new Promise<void>((resolve, reject) => {
    for (const input of [shell.stdout, shell.stderr]) {
      createInterface({ input }).on('line', (line) => {
        output = `${output}\n${line}`.slice(-8000);
        if (line.startsWith('pid ')) run.pid = Number(line.slice(4));
        if (!line.includes('Kafka Server started')) return;
        // A script that forgets to stop the broker still exits, and takes the broker along.
        for (const handle of handles) handle.unref();
        resolve();
      });
    }
    closed.then(() => reject(new Error(`Kafka did not start:\n${lastLines(output, 30)}`)), reject);
  });
  const run = {
    pid: 0,
    started,
    async kill(): Promise<void> {
      for (const handle of handles) handle.ref();
      shell.stdin.destroy();
      await closed;
    },
  };
  return run;
}

/** Starts a real broker on loopback, with data of its own. */
export async function startBroker(options: BrokerOptions = {}): Promise<Broker> {
  const classpath = ['-cp', join(await fetchJars(), '*')];
  const tool: Broker['tool'] = (className, ...args) =>
    runTool('java', [...JVM, '-Dorg.slf4j.simpleLogger.defaultLogLevel=error', ...classpath, className, ...args]);
  const folder = await mkdtemp(join(tmpdir(), 'tocsin-kafka-'));
  const { joining } = options;
  const protocols = Object.entries({ PLAINTEXT: 'PLAINTEXT', CONTROLLER: 'PLAINTEXT', ...options.listeners });
  // Not Kafka's usual port, where someone's own programs may be looking for their broker.
  const claims = await Promise.all(protocols.map(() => claimPort(29_092)));
  const listeners = Object.fromEntries(protocols.map(([name], index) => [name, `127.0.0.1:${claims[index]?.port}`]));
  const properties = {
    'process.roles': joining ? 'broker' : 'broker,controller',
    'node.id': joining ? 2 : 1,
    'controller.quorum.voters': `1@${(joining?.listeners ?? listeners).CONTROLLER}`,
    'controller.listener.names': 'CONTROLLER',
    listeners: Object.entries(listeners)
      .filter(([name]) => !joining || name !== 'CONTROLLER')
      .map(([name, address]) => `${name}://${address}`),
    'listener.security.protocol.map': protocols.map((pair) => pair.join(':')),
    'log.dirs': join(folder, 'data'),
    'offsets.topic.num.partitions': 1,
    'offsets.topic.replication.factor': 1,
    'transaction.state.log.num.partitions': 1,
    'transaction.state.log.replication.factor': 1,
    'transaction.state.log.min.isr': 1,
    'group.initial.rebalance.delay.ms': 0,
    'log.cleaner.dedupe.buffer.size': 2 ** 21,
    // A restarted broker is let in only when its last life's lease has run out.
    'broker.session.timeout.ms': 4000,
    'broker.heartbeat.interval.ms': 250,
    ...options.properties,
  };
  const file = join(folder, 'server.properties');
  const lines = Object.entries(properties).map(([name, value]) => `${name}=${value}\n`);
  await writeFile(file, lines.join(''));

  let run: ReturnType<typeof launch> | undefined;
  const broker: Broker = {
    servers: listeners.PLAINTEXT as string,
    clusterId: joining?.clusterId ?? randomBytes(16).toString('base64url'),
    listeners,
    tool,
    pid: () => run?.pid ?? 0,
    kill: async () => run?.kill(),
    async restart() {
      await broker.kill();
      run = launch([...JVM, ...classpath, 'kafka.Kafka', file]);
      await run.started;
    },
    async stop() {
      await broker.kill();
      for (const claim of claims.splice(0)) claim.release();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  try {
    const id = `--cluster-id=${broker.clusterId}`;
    await tool('kafka.tools.StorageTool', 'format', id, '--config', file, ...(options.format ?? []));
    await broker.restart();
    return broker;
  } catch (error) {
    await broker.stop();
    throw error;
  }
}

import { addressOf } from './connection.ts';
import { type Broker, errorOfCode } from './kafkajs.ts';
import { compactLength, int, Reader, string } from './wire.ts';

const METADATA = 3;
const WITH_TOPIC_IDS = 10;
const WITHOUT_TOPIC_IDS = 4;
const UNKNOWN_TOPIC = 3;
const LEADER_NOT_AVAILABLE = 5;
const NO_ID = Buffer.alloc(16);
const NO_TAGS = int(8, 0);
const FALSE = int(8, 0);

export interface Topic {
  incarnation: string;
  /** The address of each partition's leader, if it has one. */
  leaders: (string | undefined)[];
}

export interface Metadata {
  log: string;
  brokers: string[];
  controller?: string;
  /** Only the topics that exist. */
  topics: Map<string, Topic>;
}

export function leaderOf(topic: Topic | undefined, partition: number): string {
  const leader = topic?.leaders[partition];
  if (!leader) throw errorOfCode(LEADER_NOT_AVAILABLE);
  return leader;
}

/** Describes only these topics, without creating any. kafkajs's own request version is too old to return topic ids. */
export function requestMetadata(broker: Broker, topics: string[]): Promise<Metadata> {
  const hasIds = (broker.versions[METADATA]?.maxVersion ?? 0) >= WITH_TOPIC_IDS;
  return broker.send({
    apiKey: METADATA,
    apiVersion: hasIds ? WITH_TOPIC_IDS : WITHOUT_TOPIC_IDS,
    body: Buffer.concat(hasIds ? flexibleBody(topics) : [int(32, topics.length), ...topics.map(string), FALSE]),
    decode: (response) => decode(new Reader(response, hasIds), hasIds),
  });
}

function flexibleBody(topics: string[]): Buffer[] {
  const names = topics.map((topic) => Buffer.from(topic));
  return [
    NO_TAGS, // These end the header, which kafkajs writes in the older form.
    compactLength(names.length),
    ...names.flatMap((name) => [NO_ID, compactLength(name.length), name, NO_TAGS]),
    FALSE, // Auto-create missing topics.
    FALSE, // Include the cluster's authorized operations.
    FALSE, // Include each topic's authorized operations.
    NO_TAGS,
  ];
}

function decode(reader: Reader, hasIds: boolean): Metadata {
  reader.skipTags();
  reader.skip(4); // Throttle time.
  const brokers = new Map(
    reader.array(() => {
      const id = reader.int32();
      const address = addressOf({ host: reader.string(), port: reader.int32() });
      reader.string(); // Rack.
      reader.skipTags();
      return [id, address];
    }),
  );
  const log = `kafka/${reader.string()}`;
  const controller = brokers.get(reader.int32());
  const topics = reader.array((): [string, Topic][] => {
    const code = reader.int16();
    if (code !== 0 && code !== UNKNOWN_TOPIC) throw errorOfCode(code);
    const name = reader.string();
    const id = hasIds ? reader.bytes(16) : NO_ID;
    reader.skip(1); // Is internal.
    const partitions = reader.array(() => decodePartition(reader, hasIds)).sort((a, b) => a.index - b.index);
    if (hasIds) reader.skip(4); // Authorized operations.
    reader.skipTags();
    const incarnation = id.equals(NO_ID) ? '' : id.toString('base64url');
    return code === 0 ? [[name, { incarnation, leaders: partitions.map(({ leader }) => brokers.get(leader)) }]] : [];
  });
  return { log, brokers: [...brokers.values()], controller, topics: new Map(topics.flat()) };
}

function decodePartition(reader: Reader, hasIds: boolean): { index: number; leader: number } {
  reader.skip(2); // An error code, which matters only if there is no leader.
  const partition = { index: reader.int32(), leader: reader.int32() };
  if (hasIds) reader.skip(4); // Leader epoch.
  // Replicas: all, in sync and, in later versions, offline.
  for (let lists = hasIds ? 3 : 2; lists > 0; lists--) reader.array(() => reader.int32());
  reader.skipTags();
  return partition;
}

const TOPICS = ['reddit.health', 'other.health'];
const PARTITIONS = 3;
const ILLS = ['the flu', 'covid', 'measles', 'strep', 'a fever and a cough', 'food poisoning', 'RSV', 'pneumonia'];
const PLACES = ['in Astoria', 'in Harlem', 'in Bushwick', 'in the Bronx', 'in Flushing', 'at home', 'again'];
const WORDS = `ferry bagel rent garden tunnel parade museum bridge winter letter market window teacher cousin morning
  river coffee ticket ladder pocket engine yellow quiet seven borrow carry listen repair wander gather`.split(/\s+/);

/** The three weeks end lately, so that their situations are still going on. */
const FIRST_DAY = Date.parse(new Date().toISOString().slice(0, 10)) - 23 * 86_400_000;

/** A small seeded generator (Park and Miller's). */
export function seeded(seed) {
  let state = seed;
  const below = (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  return { below, pick: (items) => items[below(items.length)] };
}

/** Dated messages for Kafka, with repeats, edits, copies, counts, tombstones and broken lines among them. */
export function workload(size, seed) {
  const { below, pick } = seeded(seed);
  const words = (count) => Array.from({ length: count }, () => pick(WORDS)).join(' ');
  const report = () => `My neighbour has ${pick(ILLS)} ${pick(PLACES)} ${words(below(14))}`;
  const time = () => new Date(FIRST_DAY + below(21 * 24) * 3_600_000).toISOString();
  const reports = [];
  const fresh = (n, text) => ({
    id: `p${n}`,
    author: `author${below(size)}`,
    text,
    score: below(9),
    created_at: time(),
  });
  const remembered = (record) => reports[reports.push(record) - 1];

  function next(n) {
    // An outbreak on the last day, which grows throughout the run.
    if (n % 60 === 30)
      return {
        ...fresh(n, `My son has measles in Astoria ${words(12)}`),
        created_at: new Date(FIRST_DAY + 20.7 * 86_400_000),
      };
    const roll = below(100);
    if (roll < 10 || reports.length === 0) return remembered(fresh(n, report()));
    if (roll < 14) return remembered(fresh(n, pick(reports).text));
    if (roll < 16) return remembered(fresh(n, `${pick(reports).text} ${pick(WORDS)}`));
    if (roll < 19) return pick(reports);
    if (roll < 21) return { ...pick(reports), text: report() };
    if (roll < 23) return { ...pick(reports), text: words(6) };
    if (roll < 24) return { ...pick(reports), created_at: time() };
    if (roll < 26) return { date: `2026-02-0${1 + below(9)}`, metric: 'Influenza visits', value: below(50) };
    if (roll < 27) return below(2) ? null : `{"id": "cut${n}`;
    return fresh(n, words(10));
  }

  const start = Date.now() - size;
  return Array.from({ length: size }, (_, n) => {
    const record = next(n);
    // One id's versions go to any partition, so only their log times can put them in order.
    const value = record === null || typeof record === 'string' ? record : JSON.stringify(record);
    const topic = TOPICS[Number(record?.id?.slice(1) ?? 0) % TOPICS.length];
    return { topic, partition: below(PARTITIONS), value, timestamp: String(start + n) };
  });
}

export const WORKLOAD_TOPICS = TOPICS.map((topic) => ({ topic, numPartitions: PARTITIONS }));

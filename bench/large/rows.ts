import { loadAnalyzer } from '../../src/features/analysis/analyzer.ts';
import { dayOf, startOf } from '../../src/features/records/days.ts';
import { type Database, type Queryable, select } from '../../src/platform/postgres/database.ts';

/** One record in this many is indexed. */
export const INDEXED_EVERY = 50;
const DUPLICATE_SHARE = 0.006;
const LAST_DAY_SHARE = 0.1;
const OFFICIAL_SERIES = 24;
const DAYS = 730;
const BATCH_RECORDS = 250;
const RECORDS_PER_REJECTION = 1000;
/** The default of `records.piece`. */
const NEXT_PIECE = "1 + nextval('record_arrivals') / 4096";

/** SQL for a pseudo-random number in [0, 1) that depends only on the new record and on `purpose`. */
const randomSql = (purpose: number): string => `((hashint8extended(p.n, ${purpose}) & 1048575) / 1048576.0::float8)`;
/** SQL that picks an element of an array, heavily skewed towards the first. */
const skewed = (array: string, purpose: number): string =>
  `array[(${array})[1 + floor(cardinality(${array}) * ${randomSql(purpose)} ^ 4)]]`;

/**
 * Inserts a copy of each row `s` selected by `from`, with the columns in `changes` overridden and all others unchanged.
 */
async function copyRows(
  db: Queryable,
  table: string,
  from: string,
  changes: Record<string, string>,
  ...values: unknown[]
): Promise<void> {
  const columns = await select<{ name: string }>(
    db,
    `select attname as name from pg_attribute
     where attrelid = $1::regclass and attnum > 0 and not attisdropped and attgenerated = '' and attidentity = ''`,
    table,
  );
  const names = columns.map(({ name }) => `"${name}"`);
  const copied = columns.map(({ name }) => changes[name] ?? `s."${name}"`);
  await db.query(`insert into ${table} (${names}) select ${copied} from ${from}`, values);
}

/** Assigns each new record an id, a time and a seed record to copy. States are interleaved, as in real traffic. */
async function planRecords(db: Database, records: number): Promise<void> {
  const earlier = records * (1 - LAST_DAY_SHARE);
  const midnight = startOf(dayOf('now()'));
  await db.query(
    `create unlogged table planned as
     with seeds as (select state, array_agg(id order by id) as ids from records where state <> 'observation' group by 1),
     numbered as (select state, id, k, cardinality(ids) as size from seeds, unnest(ids) with ordinality u (id, k)),
     p as (
       select n, case when n % ${INDEXED_EVERY} = 0 then 'indexed'
         when (n * 0.618034) % 1 < ${DUPLICATE_SHARE} then 'duplicate' else 'irrelevant' end as state,
         date_trunc('second', case when n < ${earlier} then ${midnight} - (1 - n / ${earlier}.0) * interval '${DAYS - 1} days'
           else ${midnight} + (n - ${earlier}) / ${records - earlier}.0 * (now() - ${midnight}) end) as time
       from generate_series(0, ${records - 1}::bigint) n),
     drawn as (select p.*, 1 + floor(size * ${randomSql(0)})::bigint as k from p join (select distinct state, size from numbered) z using (state))
     select n, state, time, split_part(s.id, ':', 1) || ':' || md5(n::text) as id, s.id as seed
     from drawn join numbered s using (state, k) order by n;
     create index on planned (n) where state = 'indexed';
     analyze planned`,
  );
}

async function addRecords(db: Database): Promise<void> {
  const { diseases, syndromes } = loadAnalyzer();
  const varied = (column: string, names: string, purpose: number): string =>
    `case when s.relevant and s.kind = 'post' and ${randomSql(purpose)} < 0.5 then ${skewed(names, purpose + 1)} else s.${column} end`;
  await copyRows(
    db,
    'records',
    'planned p, lateral (select * from records where id = p.seed offset 0) s',
    {
      ...{
        id: 'p.id',
        day: dayOf('p.time'),
        piece: NEXT_PIECE,
        author: "case when s.author is not null then 'a' || p.n % 100003 end",
      },
      ...{ own_time: 'p.time', first_seen: 'p.time', logged_at: 'p.time', processed_at: 'p.time' },
      diseases: varied('diseases', '$1::text[]', 1),
      syndromes: varied('syndromes', '$2::text[]', 3),
      latitude: `s.latitude + case when s.kind = 'complaint' then (${randomSql(5)} - 0.5) / 100 else 0 end`,
      longitude: `s.longitude + case when s.kind = 'complaint' then (${randomSql(6)} - 0.5) / 100 else 0 end`,
      embedding_hash: "case when p.state = 'indexed' then left(md5(p.id), 22) end",
      duplicate_of: `case when p.state = 'duplicate' then
        (select id from planned o where o.state = 'indexed' and o.n = p.n - p.n % ${10 * INDEXED_EVERY}) end`,
    },
    diseases,
    syndromes,
  );
}

function addOfficialCounts(db: Database): Promise<void> {
  const time = "now() - age * interval '1 day'";
  return copyRows(
    db,
    'records',
    `(select * from records where kind = 'observation' limit 1) s, generate_series(1, ${OFFICIAL_SERIES}) series,
     generate_series(1, ${DAYS}) age, lateral (select series * ${DAYS}::bigint + age as n) p`,
    {
      id: "s.id || '/' || p.n",
      ...{ own_time: time, day: dayOf(time), piece: NEXT_PIECE },
      observation: `s.observation || jsonb_build_object('series', 'Visits ' || series,
        'value', round(series * (20 + 8 * sin(age / 58.0) + 4 * ${randomSql(0)})))`,
    },
  );
}

async function addFingerprints(db: Database): Promise<void> {
  await copyRows(db, 'fingerprints', 'planned p join fingerprints s on s.record_id = p.seed', {
    record_id: 'p.id',
    time: 'p.time',
    keys: 'array(select key # (hashint8extended(p.n, 0) & 4503599627370495) from unnest(s.keys) key)',
  });
  await db.query(
    `insert into fingerprint_keys select unnest(keys), f.time, record_id from fingerprints f join planned on id = record_id
     order by 1`,
  );
}

async function addWatchResults(db: Database): Promise<void> {
  const from = (table: string): string => `planned p join ${table} s on s.record_id = p.seed`;
  const day = dayOf('p.time');
  const client = await db.connect();
  try {
    // Skips foreign key checks, which would take longer than everything else together.
    await client.query('set session_replication_role = replica');
    await copyRows(client, 'watch_results', from('watch_results'), {
      record_id: 'p.id',
      first_seen: 'p.time',
      time: "case when s.outcome = 'matched' then p.time end",
    });
    await copyRows(client, 'watch_terms', from('watch_terms'), { record_id: 'p.id', day });
  } finally {
    client.release(true);
  }
}

async function addLedger(db: Database): Promise<void> {
  const from = (table: string, every: number): string =>
    `planned p, (select * from ${table} limit 1) s where p.n % ${every} = 0`;
  await copyRows(db, 'batches', from('batches', BATCH_RECORDS), { created_at: 'p.time', committed_at: 'p.time' });
  await copyRows(db, 'rejections', from('rejections', RECORDS_PER_REJECTION), { id: 'p.id', logged_at: 'p.time' });
}

/** Replicates the few records that the pipeline stored, so that the new rows look like real pipeline output. */
export async function multiplyRecords(db: Database, records: number): Promise<void> {
  await planRecords(db, records);
  await addRecords(db);
}

/** Adds everything else that the pipeline would have stored with those records, except their vectors. */
export async function addRelatedRows(db: Database): Promise<void> {
  for (const add of [addOfficialCounts, addFingerprints, addWatchResults, addLedger]) await add(db);
}

/** Adds synthetic forecasts shaped like real ones, which would take Prophet minutes to fit. */
export async function addForecasts(db: Database): Promise<void> {
  await db.query(
    `insert into forecast_points (series_id, day, observed, trend, forecast, lower, upper, breakout)
     select id, start + (n - 1) * step_days, counts[n], level, level, level / 2, level * 2, false
     from series, generate_series(1, cardinality(counts) + 28 / step_days) n, coalesce(expected[n], 1) level
     where (select sum(count) from unnest(counts) count) >= 30 on conflict do nothing;
     update series set forecast_hash = hash`,
  );
}

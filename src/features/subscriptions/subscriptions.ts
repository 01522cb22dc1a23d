import { type Cadence, parseAddress } from '../../domain/email.ts';
import { type Queryable, select, selectOne } from '../../platform/postgres/database.ts';
import type { Analyzer } from '../analysis/index.ts';
import { parseFilters } from '../records/index.ts';
import { isSeriesSubject } from '../series/index.ts';

export interface Subscription {
  id: number;
  address: string;
  when: Cadence;
  disease: string | null;
  borough: string | null;
  /** Null if it belongs to no user. */
  user: string | null;
  created_at: string;
}

/** Each field that is given must be equal. */
export interface Selection {
  id?: number;
  address?: string;
  when?: Cadence;
  disease?: string;
  borough?: string;
  user?: string;
}

const COLUMNS = `id, address, cadence as "when", disease, borough, user_name as "user",
  to_char(created_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') as created_at`;
const SELECTED = `($1::bigint is null or id = $1) and ($2::text is null or address = $2) and ($3::text is null or cadence = $3)
  and ($4::text is null or disease = $4) and ($5::text is null or borough = $5) and ($6::text is null or user_name = $6)`;

function valuesOf({ id, address, when, disease, borough, user }: Selection): unknown[] {
  return [id, address, when, disease, borough, user];
}

/** Gives the names their standard form. `disease` may be any subject that has a series, such as an imported one. */
export async function parseTopic(
  db: Queryable,
  analyzerOf: () => Analyzer,
  { disease, borough }: Pick<Selection, 'disease' | 'borough'>,
): Promise<Pick<Selection, 'disease' | 'borough'>> {
  const isOther = disease !== undefined && !analyzerOf().subjectNamed(disease) && (await isSeriesSubject(db, disease));
  const filter = parseFilters(analyzerOf, { disease: isOther ? undefined : disease, borough });
  return { disease: isOther ? disease : filter.disease, borough: filter.borough };
}

/** Subscribing twice in the same way returns the first subscription. */
export function addSubscription(
  db: Queryable,
  { address, when, disease, borough, user }: Selection & { address: string; when: Cadence },
): Promise<Subscription> {
  return selectOne(
    db,
    `insert into email_subscriptions (address, cadence, disease, borough, user_name) values ($1, $2, $3, $4, $5)
     on conflict (address, cadence, coalesce(disease, ''), coalesce(borough, ''), coalesce(user_name, ''))
     do update set address = excluded.address returning ${COLUMNS}`,
    ...[parseAddress(address), when, disease, borough, user],
  );
}

export function listSubscriptions(db: Queryable, selection: Selection = {}): Promise<Subscription[]> {
  return select(db, `select ${COLUMNS} from email_subscriptions where ${SELECTED} order by id`, ...valuesOf(selection));
}

/** An address that has no subscription left loses its unsent mail too. */
export function removeSubscriptions(db: Queryable, selection: Selection): Promise<Subscription[]> {
  return select(db, `delete from email_subscriptions where ${SELECTED} returning ${COLUMNS}`, ...valuesOf(selection));
}

/** Each address, with its subscriptions of this cadence. */
export async function subscribersOf(db: Queryable, when: Cadence): Promise<Map<string, Subscription[]>> {
  const subscribers = new Map<string, Subscription[]>();
  for (const each of await listSubscriptions(db, { when }))
    subscribers.set(each.address, [...(subscribers.get(each.address) ?? []), each]);
  return subscribers;
}

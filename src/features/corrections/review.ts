// Chooses the records that are most worth an analyst's look.
import { type Queryable, select } from '../../platform/postgres/database.ts';
import { type Analyzer, graveDiseases } from '../analysis/index.ts';
import { getRecords, type StoredRecord } from '../records/index.ts';

/** How many records of each kind are considered, since the model reads each one again. */
const CANDIDATES = 150;
/** How far back to look for dismissed texts, which have no index of their own. */
const NEWEST_RECORDS = 5000;
const MIN_DISMISSED_CONFIDENCE = 0.25;
/** Lets an important record rank high even when the model is sure of it. */
const BASE_DOUBT = 0.2;
const UNSURE = 0.6;

export interface Evidence {
  title: string;
  /** The situation's records, or a sample of them. */
  ids: string[];
}

export interface ReviewItem {
  id: string;
  /** Why it is offered. */
  reasons: string[];
}

const UNREVIEWED = "kind in ('post', 'article') and not expired and correction is null";
const COUNTED = `state = 'indexed' and ${UNREVIEWED} and counts_in_city(kind, scope)`;

async function candidateIds(db: Queryable, situations: Evidence[]): Promise<string[]> {
  const rows = await select<{ id: string }>(
    db,
    `(select id from records where id = any($4) and ${UNREVIEWED} order by array_position($4, id) limit $1)
     union (select id from records where ${COUNTED} and diseases && $2 order by time desc limit $1)
     union (select id from records where ${COUNTED} order by time desc limit $1)
     union (select id from (select * from records order by time desc limit ${NEWEST_RECORDS}) newest
       where state = 'irrelevant' and ${UNREVIEWED} and confidence >= $3 order by confidence desc limit $1)
     union (select id from records where correction is not null and kind <> 'complaint' and not expired
       and corrected_text_hash <> md5(text) limit $1)`,
    CANDIDATES,
    [...graveDiseases()],
    MIN_DISMISSED_CONFIDENCE,
    // One from each situation in turn, so that a large one does not crowd out the others.
    situations
      .flatMap(({ ids }) => ids.map((id, rank) => ({ id, rank })))
      .sort((one, other) => one.rank - other.rank)
      .slice(0, 10 * CANDIDATES)
      .map(({ id }) => id),
  );
  return rows.map(({ id }) => id);
}

function assess(record: StoredRecord, doubt: number, situations: Evidence[]): ReviewItem & { priority: number } {
  const behind = situations.filter(({ ids }) => ids.includes(record.id));
  const grave = record.diseases.filter((disease) => graveDiseases().has(disease));
  const factors = [
    // The fewer records a situation rests on, the more each one matters.
    ...behind.map(({ title, ids }) => ({ weight: 2 + 8 / ids.length, reason: `Evidence for: ${title}` })),
    ...(grave.length > 0 ? [{ weight: 2, reason: `Names a grave disease: ${grave.join(', ')}` }] : []),
    ...(record.correction ? [{ weight: 4, reason: 'Edited since it was corrected' }] : []),
    ...(doubt >= UNSURE ? [{ weight: 0, reason: 'The model is unsure' }] : []),
  ];
  return {
    id: record.id,
    reasons: factors.map(({ reason }) => reason),
    priority: factors.reduce((sum, { weight }) => sum + weight, 1) * (BASE_DOUBT + doubt),
  };
}

/** Ranks records by how much they matter, times the model's doubt. `situations` are those that are going on. */
export async function reviewQueue(db: Queryable, analyzer: Analyzer, situations: Evidence[]): Promise<ReviewItem[]> {
  const records = await getRecords(db, await candidateIds(db, situations));
  return records
    .map((record) => assess(record, analyzer.doubt(record), situations))
    .filter(({ reasons }) => reasons.length > 0)
    .sort((one, other) => other.priority - one.priority)
    .map(({ id, reasons }) => ({ id, reasons }));
}

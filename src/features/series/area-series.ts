// The stored official series that are about a whole division or postal code.

import { divisionField } from '../../domain/city/divisions.ts';
import { addDays, dayAt, type Series, STEP_DAYS, type Step } from '../../domain/statistics/series.ts';
import { wordsOf } from '../../domain/tables/columns/vocabulary.ts';
import { type Queryable, select } from '../../platform/postgres/database.ts';
import { type Analyzer, cityMap, zipMap } from '../analysis/index.ts';
import { DIVISION } from '../records/index.ts';

interface MapArea {
  level: 'borough' | 'neighborhood' | 'zip';
  name: string;
  borough: string;
  population: number | null;
  neighborhood?: string;
}

interface Span {
  first: string;
  last: string;
}

export interface AreaSeries {
  source: string;
  subject: string;
  /** The label without the place, which the series of the other areas share. */
  measure: string;
  step: Step;
  isRate: boolean;
  area: MapArea;
  /** The division or postal code. Several postal codes can share an area. */
  place: string;
  values: (Span & { value: number })[];
}

interface AreaFilter {
  subject?: string;
  since?: string;
  until?: string;
}

interface Row extends Series, Pick<AreaSeries, 'source' | 'subject' | 'step' | 'isRate'> {
  label: string;
  division: string;
  imported: boolean;
}

type Names = Pick<Analyzer, 'divisionNamed'>;

/** One part of a label such as "visits: 10002, All ages" or "RSV cases, Riverside (Number)", with its separator. */
const LABEL_PART = /[,:] ([^,:(]+)(?=[,:] | \(|$)/g;

/** Undefined unless the label names the place: a hospital or a treatment plant is in a borough, but is not all of it. */
function placeOf(
  { label, division }: Row,
  areas: Map<string, MapArea>,
  names: Names,
): Pick<AreaSeries, 'measure' | 'area' | 'place'> | undefined {
  let place: string | undefined;
  const measure = label.replace(LABEL_PART, (whole, part: string) => {
    if (areas.get(part)?.level === 'zip') place = part;
    else if (names.divisionNamed(wordsOf(part)) === division) place ??= division;
    else return whole;
    return '';
  });
  const area = place && areas.get(place);
  return place && area ? { measure, area, place } : undefined;
}

/** A published week or fortnight is dated by its last day, and every other step by its first. */
function spansOf(row: Row): Span[] {
  const shift = !row.imported && row.stepDays <= STEP_DAYS.fortnight ? 1 - row.stepDays : 0;
  return row.counts.map((_, index) => ({
    first: addDays(dayAt(row, index), shift),
    last: addDays(dayAt(row, index + 1), shift - 1),
  }));
}

/** The hundreds of series of one table share their dates, which are slow to compute. */
function valueReader({ since, until }: AreaFilter): (row: Row) => AreaSeries['values'] {
  const known = new Map<string, Span[]>();
  return (row) => {
    const grid = [row.start, row.stepDays, row.counts.length, row.imported].join();
    const spans = known.get(grid) ?? spansOf(row);
    known.set(grid, spans);
    return spans.flatMap(({ first, last }, index) => {
      const value = row.counts[index] ?? null;
      return value !== null && last >= (since ?? last) && last <= (until ?? last) ? [{ first, last, value }] : [];
    });
  };
}

/** Each series has the steps that end in the period, so that none includes a day after it. */
export async function areaSeries(db: Queryable, filter: AreaFilter, names: Names): Promise<AreaSeries[]> {
  const rows = await select<Row>(
    db,
    `select split_part(id, '/', 2) as source, subject, label, ${DIVISION} as division, data_set is not null as imported, is_rate as "isRate",
       coalesce(step, case step_days when 7 then 'week' else 'day' end) as step, step_days as "stepDays",
       step_day(start, step_days, skipped) as start, array_to_json(counts[skipped + 1:reached]) as counts
     from series, lateral (select greatest(0, steps_until(start, step_days, $2::date)) as skipped,
       least(cardinality(counts), steps_until(start, step_days, $3::date) + 1) as reached) bounds
     where kind = 'official' and ${DIVISION} is not null and subject = coalesce($1, subject) and skipped < reached
     order by id`,
    filter.subject,
    filter.since,
    filter.until,
  );
  const areas = new Map<string, MapArea>();
  for (const { properties } of cityMap().features)
    if (properties.level === divisionField()) areas.set(properties.name, properties);
  for (const { properties } of zipMap().features) for (const zip of properties.zips) areas.set(zip, properties);
  const valuesOf = valueReader(filter);
  return rows.flatMap((row) => {
    const { source, subject, step, isRate } = row;
    const placed = placeOf(row, areas, names);
    const values = placed ? valuesOf(row) : [];
    return placed && values.length > 0 ? [{ source, subject, step, isRate, ...placed, values }] : [];
  });
}

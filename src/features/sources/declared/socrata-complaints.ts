import type { JsonObject } from '../../../domain/records/json.ts';
import type { Page } from '../source.ts';
import { COMPLAINT_FIELDS, type ComplaintsCursor, pollComplaints } from './complaints.ts';
import type { SocrataComplaints } from './declarations.ts';
import type { DeclaredPoll } from './settings.ts';
import { dataSetError, socrataPages } from './socrata.ts';

const PAGE_ROWS = 1000;

export function pollSocrataComplaints(
  { url, columns, renamedTypes, ...declared }: SocrataComplaints,
  poll: DeclaredPoll<ComplaintsCursor>,
): AsyncIterable<Page<ComplaintsCursor>> {
  const types = poll.settings.complaintTypes ?? declared.types;
  const quoted = types?.map((type) => `'${type.toUpperCase().replaceAll("'", "''")}'`);
  const mapped = (Object.keys(COMPLAINT_FIELDS) as (keyof typeof COMPLAINT_FIELDS)[]).flatMap((part) =>
    columns[part] ? { field: COMPLAINT_FIELDS[part], column: columns[part] } : [],
  );
  const isDated = (row: JsonObject): boolean =>
    !Number.isNaN(Date.parse(/^\d{4}-\d\d-\d\d/.exec(String(row[columns.time]))?.[0] ?? ''));

  async function* pagesFrom(day: string): AsyncGenerator<JsonObject[]> {
    const query = {
      columns: mapped.map(({ column }) => column),
      required: [columns.id, columns.time, columns.type],
      where: `${columns.time} >= '${day}T00:00:00'${quoted ? ` AND upper(${columns.type}) IN (${quoted.join(', ')})` : ''}`,
      orderBy: columns.time,
      pageRows: PAGE_ROWS,
    };
    for await (const rows of socrataPages(url, query, poll)) {
      if (!rows.every(isDated)) throw dataSetError(url, `has a "${columns.time}" that is not an ISO date`);
      yield rows.map((row) =>
        Object.fromEntries(mapped.flatMap(({ field, column }) => (column in row ? [[field, row[column]]] : []))),
      );
    }
  }
  return pollComplaints({ types, renamedTypes }, pagesFrom, poll);
}

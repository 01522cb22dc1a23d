// Socrata's SODA 2 API.
import { isObject, type JsonObject } from '../../../domain/records/json.ts';
import { parseHttpUrl, redactedUrl, requestJson, SourceError } from '../../../platform/http/request.ts';
import { digestOf } from '../connectors/digest.ts';
import type { DeclaredPoll } from './settings.ts';

interface Query {
  columns: string[];
  /** The columns that some row of each page must have. Socrata leaves out a cell that is empty. */
  required: string[];
  where?: string;
  orderBy: string;
  pageRows: number;
}

/** Only an empty page marks the end, since a server may return fewer rows than were requested. */
export async function* socrataPages(
  address: string,
  { columns, required, where, orderBy, pageRows }: Query,
  { settings, signal, userAgent }: DeclaredPoll<unknown>,
): AsyncGenerator<JsonObject[]> {
  const url = parseHttpUrl(address);
  const headers = settings.socrataToken ? { 'x-app-token': settings.socrataToken } : undefined;
  const explain = (body: string): string | undefined => {
    const name = /no such column\W+(\w+)/i.exec(body)?.[1];
    return name && columns.includes(name) ? `it has no column "${name}"` : undefined;
  };
  url.searchParams.set('$select', [...new Set(columns)].join(','));
  if (where) url.searchParams.set('$where', where);
  // Without `:id`, rows that share a time come in any order, and pages repeat some and skip others.
  url.searchParams.set('$order', `${orderBy},:id`);
  url.searchParams.set('$limit', String(pageRows));
  for (let offset = 0, previous = ''; ; ) {
    url.searchParams.set('$offset', String(offset));
    const rows = await requestJson(url, { headers, signal, userAgent, explain });
    if (!Array.isArray(rows) || !rows.every(isObject)) throw dataSetError(url, 'did not return a list of rows');
    if (rows.length === 0) return;
    const missing = required.find((name) => rows.every((row) => !row[name]));
    if (missing) throw dataSetError(url, `has no column "${missing}"`);
    if (digestOf(rows) === previous) throw dataSetError(url, 'returned the same page twice');
    previous = digestOf(rows);
    offset += rows.length;
    yield rows;
  }
}

export function dataSetError(url: string | URL, finding: string): SourceError {
  return new SourceError(`${redactedUrl(url)} ${finding}. Check that it is still the data set's resource address.`);
}

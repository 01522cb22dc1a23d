// Sources whose answer is a whole table, which is read as `import` reads a file.
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import type { TableOptions } from '../../../domain/tables/table.ts';
import { parseHttpUrl, request } from '../../../platform/http/request.ts';
import type { Page } from '../source.ts';
import type { SocrataCounts, TableAtUrl } from './declarations.ts';
import type { DeclaredPoll } from './settings.ts';
import { dataSetError, socrataPages } from './socrata.ts';

const PAGE_ROWS = 10_000;
const MAX_ROWS = 1_000_000;

/** The cursor is a hash of the table and of how it was read. */
function pageOf(
  path: string,
  content: Buffer,
  { url, description, everyMinutes, ...options }: (SocrataCounts | TableAtUrl) & TableOptions,
  poll: DeclaredPoll<string>,
): Page<string> {
  const cursor = createHash('sha256').update(content).update(JSON.stringify(options)).digest('base64url');
  return { records: [], cursor, table: cursor === poll.cursor && !poll.since ? undefined : { path, content, options } };
}

export async function* pollTable(declared: TableAtUrl, poll: DeclaredPoll<string>): AsyncGenerator<Page<string>> {
  const { bytes } = await request(declared.url, { signal: poll.signal, userAgent: poll.userAgent });
  yield pageOf(basename(parseHttpUrl(declared.url).pathname) || 'table', bytes, declared, poll);
}

/** Past values are revised, so every row is fetched each time. */
export async function* pollSocrataCounts(
  declared: SocrataCounts,
  poll: DeclaredPoll<string>,
): AsyncGenerator<Page<string>> {
  const { stringify } = await import('csv-stringify/sync');
  const { url, where, dateColumn, countColumns = [], by = [], diseaseColumn = [], placeColumns = [] } = declared;
  const columns = [...new Set([dateColumn, countColumns, by, diseaseColumn, placeColumns].flat())];
  const query = { columns, required: [], where, orderBy: dateColumn, pageRows: PAGE_ROWS };
  const parts = [stringify([columns])];
  let total = 0;
  for await (const rows of socrataPages(url, query, poll)) {
    total += rows.length;
    if (total > MAX_ROWS) throw dataSetError(url, 'has over a million rows, and needs a `where` in sources.yaml');
    parts.push(stringify(rows, { columns }));
  }
  if (total === 0) throw dataSetError(url, 'has no rows');
  yield pageOf(`${basename(parseHttpUrl(url).pathname, '.json')}.csv`, Buffer.from(parts.join('')), declared, poll);
}

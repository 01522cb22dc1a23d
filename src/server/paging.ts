import type { FastifyReply } from 'fastify';
import { csvLine } from '../platform/files/csv/write.ts';
import type { LimitOffset } from '../platform/postgres/database.ts';

/** Fetches one item more than the page holds, to find out whether there is a next page. */
export async function paged<Item>(
  { limit, offset }: LimitOffset,
  fetch: (slice: LimitOffset) => Promise<Item[]>,
): Promise<{ items: Item[]; next_offset: number | null }> {
  const items = await fetch({ limit: limit + 1, offset });
  return { items: items.slice(0, limit), next_offset: items.length > limit ? offset + limit : null };
}

export function sliced<Item>(all: Item[]): (slice: LimitOffset) => Promise<Item[]> {
  return async ({ limit, offset }) => all.slice(offset, offset + limit);
}

/** Returns the result unchanged or, with `format=csv`, its rows as a CSV download. */
export function respond<Result extends object>(
  reply: FastifyReply,
  result: Result,
  rowsOf: (result: Result) => object[] = (page) => (page as { items: object[] }).items,
): Result {
  if ((reply.request.query as { format?: string }).format !== 'csv') return result;
  const rows = rowsOf(result) as Record<string, unknown>[];
  const columns = Object.keys(rows[0] ?? {});
  const name = reply.request.routeOptions.url?.split('/').at(-1);
  const file = [columns, ...rows.map((row) => columns.map((column) => row[column]))].map(csvLine).join('');
  reply.type('text/csv; charset=utf-8').header('content-disposition', `attachment; filename="${name}.csv"`);
  // Fastify sends a string without applying the schema. The byte-order mark tells a spreadsheet that the file is UTF-8.
  return `\ufeff${file}` as unknown as Result;
}

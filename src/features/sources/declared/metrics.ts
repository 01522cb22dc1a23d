import { parseHttpUrl } from '../../../platform/http/request.ts';
import { type DocumentsCursor, pollDocuments } from '../connectors/documents.ts';
import type { Page } from '../source.ts';
import type { Metrics } from './declarations.ts';
import type { DeclaredPoll } from './settings.ts';

/** CSV files in one folder, with a row for each date, metric and submetric. */
export async function* pollMetrics(
  { url, files }: Metrics,
  poll: DeclaredPoll<DocumentsCursor>,
): AsyncGenerator<Page<DocumentsCursor>> {
  const { readCounts } = await import('./metrics-file.ts');
  const addresses = files.map((file) => {
    const address = parseHttpUrl(url);
    address.pathname = `${address.pathname.replace(/\/$/, '')}/${file}`;
    return address.href;
  });
  yield* pollDocuments(addresses, readCounts, poll);
}

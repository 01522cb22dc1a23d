import { TocsinError } from '../../../domain/errors.ts';
import { redactedUrl, request, SourceError } from '../../../platform/http/request.ts';
import type { Page, Poll } from '../source.ts';
import { digestOf } from './digest.ts';

const ETAG_TRUSTED_MS = 2 * 3_600_000;

interface DocumentState {
  /** Only the items in the latest version of the document, so that a value that is changed back is published again. */
  seen: string[];
  etag?: string;
  /**
   * Some servers never change their ETag, so an ETag is sent only after it has been seen to change, and until this
   * time.
   */
  trustedUntil?: number;
  notBefore?: number;
}

/** Keyed by the digest of each document's URL. */
export type DocumentsCursor = Record<string, DocumentState>;

type Reader = (text: string, address: string) => object[];

/**
 * Yields the new and changed items of documents that are fetched in full. Failures are thrown last, after the pages of
 * the other documents.
 */
export async function* pollDocuments(
  addresses: string[],
  read: Reader,
  poll: Poll<DocumentsCursor>,
): AsyncGenerator<Page<DocumentsCursor>> {
  const keys = new Set(addresses.map(digestOf));
  let cursor = Object.fromEntries(Object.entries(poll.cursor ?? {}).filter(([key]) => keys.has(key)));
  const failures: SourceError[] = [];
  for (const address of new Set(addresses)) {
    const key = digestOf(address);
    const last = cursor[key] ?? { seen: [] };
    let page: Page<DocumentState>;
    try {
      page = await fetchChanges(address, read, last, poll);
    } catch (error) {
      poll.signal.throwIfAborted();
      if (!(error instanceof TocsinError)) throw error;
      const failure =
        error instanceof SourceError ? error : new SourceError(`${redactedUrl(address)}: ${error.message}`);
      failures.push(failure);
      if (!failure.retryAfterMs) continue;
      page = { records: [], cursor: { ...last, notBefore: poll.now.getTime() + failure.retryAfterMs } };
    }
    cursor = { ...cursor, [key]: page.cursor };
    yield { records: page.records, cursor };
  }
  if (failures.length > 0) throw summaryOf(failures, keys.size);
}

async function fetchChanges(
  address: string,
  read: Reader,
  last: DocumentState,
  poll: Poll<DocumentsCursor>,
): Promise<Page<DocumentState>> {
  const now = poll.now.getTime();
  const retryAfterMs = (last.notBefore ?? 0) - now;
  if (retryAfterMs > 0) {
    const wait = Math.ceil(retryAfterMs / 1000);
    throw new SourceError(`${redactedUrl(address)} asked Tocsin to back off. It can be retried in ${wait} s.`, {
      retryAfterMs,
    });
  }
  const trusted = !poll.since && now < (last.trustedUntil ?? 0) ? last.etag : undefined;
  const answer = await request(address, {
    signal: poll.signal,
    userAgent: poll.userAgent,
    headers: trusted ? { 'if-none-match': trusted } : {},
  });
  if (answer.status === 304) return { records: [], cursor: last };

  const items = new Map(read(answer.text, address).map((item) => [digestOf(item), item]));
  const seen = new Set(poll.since ? [] : last.seen);
  const etag = answer.headers.get('etag') ?? undefined;
  const trustedUntil = etag && last.etag && etag !== last.etag ? now + ETAG_TRUSTED_MS : undefined;
  return {
    records: [...items].flatMap(([digest, item]) => (seen.has(digest) ? [] : [item])),
    cursor: { seen: [...items.keys()], etag, trustedUntil },
  };
}

/** The whole source backs off only if every one of its documents asked for that. */
function summaryOf(failures: SourceError[], total: number): SourceError {
  const waits = failures.map(({ retryAfterMs }) => retryAfterMs ?? 0);
  const count = total > 1 ? `${failures.length} of ${total} addresses failed. ` : '';
  return new SourceError(count + failures.map(({ message }) => message).join(' '), {
    status: failures[0]?.status,
    retryAfterMs: (failures.length === total && Math.min(...waits)) || undefined,
  });
}

import {
  ChromaClient,
  ChromaConnectionError,
  ChromaForbiddenError,
  ChromaNotFoundError,
  ChromaQuotaExceededError,
  ChromaRateLimitError,
  ChromaServerError,
  ChromaUnauthorizedError,
  type Metadata,
} from 'chromadb';
import { DiskFull, messageOf, Outage, TocsinError } from '../../domain/errors.ts';
import { isNearlyFull } from '../embedded/disks.ts';
import { DISK_FULL } from '../outages.ts';

const RESPONSE_TIMEOUT_MS = 30_000;
const HANDSHAKE_MS = 5000;

export interface ChromaAddress {
  url: string;
  token?: string;
  tenant: string;
  database: string;
  /** The data folder of an embedded server. */
  folder?: string;
}

export interface Entry {
  id: string;
  vector: Float32Array;
  document: string;
  metadata: Metadata;
}

/** Chroma rejected the data that it was sent. Chroma's own message is left out, because it may quote a record. */
export class ChromaRejection extends Error {
  override name = 'ChromaRejection';
}

/** Chroma Cloud reads the first header, and most proxies the second. */
function headersFor(token?: string): Record<string, string> {
  return token ? { 'x-chroma-token': token, authorization: `Bearer ${token}` } : {};
}

/** Bypasses the Chroma client, which reports an untrusted certificate as a connection failure. */
export async function checkCertificate(url: string): Promise<void> {
  try {
    await fetch(new URL('/api/v2/heartbeat', url), { method: 'HEAD', signal: AbortSignal.timeout(HANDSHAKE_MS) });
  } catch (error) {
    const code = ((error as Error).cause as NodeJS.ErrnoException | undefined)?.code ?? '';
    if (!/CERT|^UNABLE_TO_|^ERR_SSL_/.test(code)) return;
    throw new TocsinError(
      `TLS with Chroma failed (${code}). Check --chroma-url, and for a private CA set NODE_EXTRA_CA_CERTS to its file.`,
    );
  }
}

/** Bypasses the Chroma client, which drops the nulls that tell an upsert to clear a key. */
export async function upsertEntries(
  { url, token, tenant, database }: ChromaAddress,
  id: string,
  entries: Entry[],
  signal: AbortSignal,
): Promise<void> {
  const response = await fetch(
    new URL(`/api/v2/tenants/${tenant}/databases/${database}/collections/${id}/upsert`, url),
    {
      method: 'POST',
      signal,
      headers: { 'content-type': 'application/json', ...headersFor(token) },
      body: JSON.stringify({
        ids: entries.map((entry) => entry.id),
        embeddings: entries.map(({ vector: v }) =>
          Buffer.from(v.buffer, v.byteOffset, v.byteLength).toString('base64'),
        ),
        documents: entries.map((entry) => entry.document),
        metadatas: entries.map((entry) => entry.metadata),
      }),
    },
  ).catch(() => {
    throw new ChromaConnectionError('no connection');
  });
  const body = await response.text();
  const { ok, status } = response;
  if (ok) return;
  if (status === 401 || status === 403) throw new ChromaUnauthorizedError('the token was rejected');
  if (status === 404) throw new ChromaNotFoundError('the collection does not exist');
  if (status === 429) throw new ChromaRateLimitError('rate limit');
  if (status < 500 && /quota|billing/i.test(body)) throw new ChromaQuotaExceededError(body.slice(0, 200));
  if ([400, 413, 422].includes(status) && !/dimension/i.test(body))
    throw new ChromaRejection(`Chroma answered HTTP ${status}`);
  throw new ChromaServerError(`${status} from Chroma: ${body.slice(0, 200)}`);
}

/** Runs requests under one deadline, which also closes their connections. Unavailability is thrown as an Outage. */
export async function callChroma<Result>(
  address: ChromaAddress,
  work: (client: ChromaClient, signal: AbortSignal) => Promise<Result>,
  timeoutMs: number = RESPONSE_TIMEOUT_MS,
): Promise<Result> {
  const { url, token, tenant, database, folder } = address;
  const { hostname: host, port, protocol } = new URL(url);
  const ssl = protocol === 'https:';
  const deadline = new AbortController();
  const { signal } = deadline;
  const timer = setTimeout(() => deadline.abort(), timeoutMs);
  const options = { host, port: Number(port || (ssl ? 443 : 80)), ssl, tenant, database, headers: headersFor(token) };
  try {
    return await work(new ChromaClient({ ...options, fetchOptions: { signal } }), signal);
  } catch (thrown) {
    const error = signal.aborted
      ? new Outage('Chroma', `no response for ${timeoutMs / 1000} s`)
      : translateError(thrown);
    const isServerFault = error instanceof Outage || error instanceof ChromaServerError;
    // On a full disk, Chroma names the cause at first, and then hangs or gives unrelated errors.
    if (isServerFault && (DISK_FULL.test(messageOf(thrown)) || (folder && isNearlyFull(folder))))
      throw new DiskFull('Chroma', folder);
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

function translateError(error: unknown): unknown {
  if (error instanceof ChromaConnectionError) return new Outage('Chroma', 'no connection');
  // fetch throws this when the connection drops in the middle of a response.
  if (error instanceof TypeError && error.message === 'terminated') return new Outage('Chroma', 'connection lost');
  if (error instanceof ChromaRateLimitError) return new Outage('Chroma', 'rate limit');
  if (error instanceof ChromaUnauthorizedError || error instanceof ChromaForbiddenError) {
    return new TocsinError('Chroma denied access. Check --chroma-token, --chroma-tenant and --chroma-database.');
  }
  const status = error instanceof ChromaServerError ? /^50[234]/.exec(error.message) : null;
  return status ? new Outage('Chroma', `HTTP ${status[0]}`) : error;
}

import {
  ChromaClient,
  ChromaConnectionError,
  ChromaForbiddenError,
  ChromaNotFoundError,
  ChromaRateLimitError,
  ChromaServerError,
  ChromaUnauthorizedError,
  type Collection,
  type Metadata,
} from 'chromadb';
import { Outage, TocsinError } from '../../domain/errors.ts';

const RESPONSE_TIMEOUT_MS = 60_000;
const HANDSHAKE_MS = 5000;

export interface ChromaAddress {
  url: string;
  token?: string;
  tenant: string;
  database: string;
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

export function connectChroma({ url, token, tenant, database }: ChromaAddress): ChromaClient {
  const { hostname, port, protocol } = new URL(url);
  const ssl = protocol === 'https:';
  return new ChromaClient({
    host: hostname,
    port: Number(port || (ssl ? 443 : 80)),
    ssl,
    tenant,
    database,
    headers: headersFor(token),
  });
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
  { url, token }: ChromaAddress,
  collection: Collection,
  entries: Entry[],
): Promise<void> {
  const { tenant, database, id } = collection;
  const response = await fetch(
    new URL(`/api/v2/tenants/${tenant}/databases/${database}/collections/${id}/upsert`, url),
    {
      method: 'POST',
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
  if ([400, 413, 422].includes(status) && !/dimension|quota|billing/i.test(body))
    throw new ChromaRejection(`Chroma rejected the record with HTTP ${status}`);
  throw new ChromaServerError(`${status} from Chroma: ${body.slice(0, 200)}`);
}

/**
 * Applies a timeout to a call, and converts timeouts, connection failures, gateway errors and rate limits to an Outage.
 */
export async function withDeadline<Result>(call: Promise<Result>, ms: number = RESPONSE_TIMEOUT_MS): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Outage('Chroma', `no response for ${ms / 1000} s`)), ms);
  });
  try {
    return await Promise.race([call, timeout]);
  } catch (error) {
    if (error instanceof ChromaConnectionError) throw new Outage('Chroma', 'no connection');
    // fetch throws this when the connection drops in the middle of a response.
    if (error instanceof TypeError && error.message === 'terminated') throw new Outage('Chroma', 'connection lost');
    if (error instanceof ChromaRateLimitError) throw new Outage('Chroma', 'rate limit');
    if (error instanceof ChromaUnauthorizedError || error instanceof ChromaForbiddenError) {
      throw new TocsinError('Chroma denied access. Check --chroma-token, --chroma-tenant and --chroma-database.');
    }
    const status = error instanceof ChromaServerError ? /^50[234]/.exec(error.message) : null;
    throw status ? new Outage('Chroma', `HTTP ${status[0]}`) : error;
  } finally {
    clearTimeout(timer);
  }
}

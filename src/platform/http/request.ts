import { STATUS_CODES } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import manifest from '../../../package.json' with { type: 'json' };
import { TocsinError } from '../../domain/errors.ts';

const USER_AGENT = `tocsin/${manifest.version} (open-source disease surveillance)`;
const MAX_MIB = 32;
const TIMEOUT_MS = 60_000;
const ATTEMPTS = 5;
const FIRST_BACKOFF_MS = 100;
const SHORT_WAIT_MS = 5_000;
const DEFAULT_RATE_LIMIT_WAIT_MS = 60_000;
const LONGEST_WAIT_MS = 86_400_000;
const NETWORK_CAUSES: Record<string, string> = {
  ECONNRESET: 'reset the connection',
  EPIPE: 'reset the connection',
  UND_ERR_SOCKET: 'closed the connection early',
  ECONNREFUSED: 'refused the connection',
  ENOTFOUND: 'has a host name that was not found',
  EAI_AGAIN: 'has a host name that could not be looked up',
};

/** For each origin whose rate limit is exhausted, the time at which requests may resume. */
const rateLimitedUntil = new Map<string, number>();

/** The message is shown and logged, so it must never contain a key, a query string or a response body. */
export class SourceError extends TocsinError {
  override name = 'SourceError';
  readonly status?: number;
  /** How long the service asked clients to wait before retrying. */
  readonly retryAfterMs?: number;

  constructor(message: string, details: { status?: number; retryAfterMs?: number } = {}) {
    super(message);
    this.status = details.status;
    this.retryAfterMs = details.retryAfterMs;
  }
}

export interface RequestOptions {
  headers?: Record<string, string>;
  method?: string;
  body?: string | URLSearchParams;
  signal: AbortSignal;
  userAgent?: string;
  /** With `manual`, a redirect is a failure with its status. */
  redirect?: 'follow' | 'manual';
  /** For one attempt, its body included. */
  timeoutMs?: number;
  /** Finds the cause in the body of a 400 response. What it returns goes into the error's message. */
  explain?(body: string): string | undefined;
}

export interface HttpResponse {
  status: number;
  headers: Headers;
  text: string;
  bytes: Buffer;
}

interface Failure {
  cause: string;
  retryable: boolean;
  status?: number;
  retryAfterMs?: number;
}

/** A URL without its credentials or query string, safe to show in a message. */
export function redactedUrl(url: string | URL): string {
  if (!URL.canParse(String(url))) return 'An address';
  const { protocol, host, pathname } = new URL(url);
  return `${protocol}//${host}${pathname}`;
}

/** Returns a 2xx or 304 response. Throws the signal's reason when cancelled, and otherwise a SourceError. */
export async function request(url: string | URL, options: RequestOptions): Promise<HttpResponse> {
  const address = parseHttpUrl(url);
  const causes = new Set<string>();
  for (let attempt = 1; ; attempt++) {
    const rateLimitMs = (rateLimitedUntil.get(address.origin) ?? 0) - Date.now();
    if (rateLimitMs > SHORT_WAIT_MS)
      throw errorOf(address, 'has reached its rate limit', { retryAfterMs: rateLimitMs });
    await pause(rateLimitMs, options.signal);

    const result = await tryOnce(address, options);
    if ('text' in result) return result;
    causes.add(result.cause);
    if (!result.retryable || attempt === ATTEMPTS || (result.retryAfterMs ?? 0) > SHORT_WAIT_MS)
      throw errorOf(address, [...causes].join(', then '), result, options.headers);
    await pause(result.retryAfterMs ?? FIRST_BACKOFF_MS * 2 ** (attempt - 1), options.signal);
  }
}

export async function requestJson(url: string | URL, options: RequestOptions): Promise<unknown> {
  const { status, text } = await request(url, {
    ...options,
    headers: { accept: 'application/json', ...options.headers },
  });
  try {
    return JSON.parse(text);
  } catch {
    const found = text.trimStart().startsWith('<') ? 'HTML in place of JSON' : 'JSON that is broken or cut short';
    throw errorOf(url, `answered with ${found}`, { status });
  }
}

export function parseHttpUrl(url: string | URL): URL {
  const address = URL.canParse(String(url)) ? new URL(url) : undefined;
  if (address && /^https?:$/.test(address.protocol) && !address.username && !address.password) return address;
  throw new SourceError("A source's address must be http or https, with no user or password. Check the settings.");
}

function errorOf(
  url: string | URL,
  cause: string,
  details: Pick<Failure, 'status' | 'retryAfterMs'>,
  headers?: RequestOptions['headers'],
): SourceError {
  let advice = 'If this continues, check its address in the settings, or in the sources.yaml of the city.';
  if (details.status === 401 || details.status === 403) {
    if (headers?.authorization || headers?.['x-app-token']) advice = 'Check its address and its key in the settings.';
    else if (details.status === 401) advice = 'It requires a login. Check its address in the settings.';
    else advice = 'Some sites refuse user agents that they do not know. Set one that it accepts with --user-agent.';
  }
  if (details.retryAfterMs) advice = `It asks clients to wait ${Math.ceil(details.retryAfterMs / 1000)} s.`;
  return new SourceError(`${redactedUrl(url)} ${cause}. ${advice}`, details);
}

async function pause(ms: number, signal: AbortSignal): Promise<void> {
  if (ms > 0) await sleep(ms, undefined, { signal }).catch(() => signal.throwIfAborted());
}

async function tryOnce(address: URL, options: RequestOptions): Promise<HttpResponse | Failure> {
  const { method, body, signal, timeoutMs = TIMEOUT_MS } = options;
  const timeout = AbortSignal.timeout(timeoutMs);
  try {
    const response = await fetch(address, {
      method,
      body,
      headers: { 'user-agent': options.userAgent ?? USER_AGENT, ...options.headers },
      // fetch drops Authorization on a redirect to another host, but would forward this key.
      redirect: options.headers?.['x-app-token'] ? 'manual' : options.redirect,
      signal: AbortSignal.any([signal, timeout]),
    });
    const { status, headers } = response;
    const resetMs = rateLimitWait(headers);
    if (resetMs) rateLimitedUntil.set(address.origin, Date.now() + resetMs);
    if (response.ok || status === 304) return await readResponse(response);

    if (status === 400 && options.explain) {
      const result = await readResponse(response);
      const reason = 'text' in result ? options.explain(result.text) : undefined;
      return { cause: `answered 400 Bad Request${reason ? `: ${reason}` : ''}`, status, retryable: false };
    }
    await response.body?.cancel();
    const retryAfterMs =
      parseWait(headers.get('retry-after')) ?? resetMs ?? (status === 429 ? DEFAULT_RATE_LIMIT_WAIT_MS : undefined);
    const html = headers.get('content-type')?.includes('html') ? ' with an HTML page' : '';
    const cause = `answered ${status} ${STATUS_CODES[status] ?? ''}`.trim() + html;
    return { cause, status, retryAfterMs, retryable: status >= 500 || retryAfterMs !== undefined };
  } catch (error) {
    signal.throwIfAborted();
    return timeout.aborted ? { cause: `did not answer in ${timeoutMs / 1000} s`, retryable: false } : failureOf(error);
  }
}

/** Only codes are quoted: fetch's own messages can repeat an address or a header's value. */
function failureOf(error: unknown): Failure {
  const { code, message } = ((error as Error).cause ?? {}) as { code?: string; message?: string };
  if (code) return { cause: `${NETWORK_CAUSES[code] ?? 'could not be read'} (${code})`, retryable: true };
  if (message?.includes('redirect')) return { cause: 'redirects too many times', retryable: false };
  return { cause: 'could not be requested: its port, or a character in a key, is not allowed', retryable: false };
}

function rateLimitWait(headers: Headers): number | undefined {
  const header = (name: string): string | null =>
    headers.get(`x-ratelimit-${name}`) ?? headers.get(`ratelimit-${name}`);
  return Number.parseFloat(header('remaining') ?? '') < 1 ? parseWait(header('reset')) : undefined;
}

/** Services state a wait as seconds from now, as epoch seconds or as a date. */
function parseWait(header: string | null): number | undefined {
  if (!header) return undefined;
  const seconds = Number(header);
  const until = Number.isNaN(seconds) ? Date.parse(header) : seconds * 1000;
  const ms = seconds < 1e9 ? until : until - Date.now();
  return Number.isNaN(ms) ? undefined : Math.min(Math.max(ms, 0), LONGEST_WAIT_MS);
}

async function readResponse({ status, headers, body }: Response): Promise<HttpResponse | Failure> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > MAX_MIB * 2 ** 20) return { cause: `sent more than the limit of ${MAX_MIB} MiB`, retryable: false };
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  return { status, headers, bytes, text: decode(bytes, headers.get('content-type') ?? '') };
}

/** A byte-order mark overrides the header, which overrides the document's own declaration. */
function decode(bytes: Buffer, contentType: string): string {
  const start = bytes.toString('latin1', 0, 1024);
  const marked = { '\xff\xfe': 'utf-16le', '\xfe\xff': 'utf-16be', '\xef\xbb': 'utf-8' }[start.slice(0, 2)];
  const declared = /^\s*</.test(start) ? /<(?:\?xml|meta)[^>]*(?:encoding|charset)=["']?([\w-]+)/i.exec(start) : null;
  const charset = marked ?? /charset=["']?([\w-]+)/i.exec(contentType)?.[1] ?? declared?.[1];
  try {
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1 and loses its quotation marks.
    return new TextDecoder(charset).decode(bytes, { stream: true });
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

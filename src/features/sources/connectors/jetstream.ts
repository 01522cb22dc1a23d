import { on } from 'node:events';
import { WebSocket } from 'ws';
import * as z from 'zod';
import { redactedUrl, SourceError } from '../../../platform/http/request.ts';

/** The stream is never quiet for this long unless it is broken. */
const SILENCE_MS = 30_000;
const MAX_EVENT_BYTES = 1_000_000;
/** The socket is paused while this many events are waiting, since a replay arrives faster than it can be filtered. */
const MAX_WAITING = 2000;

const eventSchema = z.looseObject({
  did: z.string(),
  time_us: z.number(),
  /** Only from Jetstream v2: the event's sequence number on this server. */
  cursor: z.number().optional(),
  commit: z.looseObject({ operation: z.string(), collection: z.string(), rkey: z.string() }).optional(),
});

export type JetstreamEvent = z.infer<typeof eventSchema>;

export interface Subscription {
  address: string;
  collection: string;
  /** A time in microseconds, or for Jetstream v2 a sequence number. The server tells them apart by size. */
  cursor: number;
  signal: AbortSignal;
  userAgent?: string;
  onUnreadable(): void;
}

/** A stream that resumes further than this from where it stopped is not the same stream. */
const MAX_SKIP = { events: 100_000, us: 600_000_000 };

/**
 * Yields the events from a time on. Jetstream v2 may start up to an hour before a time, so it is resumed by sequence
 * number if one is known. That means nothing to another server, or to the old version: the first event shows it.
 */
export async function* resumeJetstream(subscription: Subscription, sequence?: number): AsyncGenerator<JetstreamEvent> {
  const fromUs = subscription.cursor;
  if (sequence !== undefined) {
    let isSameStream = false;
    for await (const event of readJetstream({ ...subscription, cursor: sequence })) {
      const skipped = (event.cursor ?? -1) - sequence;
      isSameStream ||= skipped >= 0 && skipped <= MAX_SKIP.events && Math.abs(event.time_us - fromUs) <= MAX_SKIP.us;
      if (!isSameStream) break;
      if (event.cursor !== sequence) yield event;
    }
  }
  for await (const event of readJetstream(subscription)) if (event.time_us >= fromUs) yield event;
}

/** The stream has no end, so its end is an error. */
async function* readJetstream({
  address,
  collection,
  cursor,
  signal,
  userAgent,
  onUnreadable,
}: Subscription): AsyncGenerator<JetstreamEvent> {
  const url = new URL(address);
  url.searchParams.set('wantedCollections', collection);
  url.searchParams.set('maxMessageSizeBytes', String(MAX_EVENT_BYTES));
  url.searchParams.set('cursor', String(cursor));
  const failure = (cause: string, retryAfterMs?: number): SourceError =>
    new SourceError(`${redactedUrl(url)} ${cause}. If this continues, check --jetstream-url.`, { retryAfterMs });

  const socket = new WebSocket(url, {
    maxPayload: 2 * MAX_EVENT_BYTES,
    headers: userAgent ? { 'user-agent': userAgent } : {},
  });
  let closeError: SourceError | undefined;
  const end = (error: SourceError): void => {
    closeError ??= error;
    socket.terminate();
  };
  const silence = setTimeout(() => end(failure(`sent nothing for ${SILENCE_MS / 1000} s`)), SILENCE_MS);
  socket.on('error', ({ code, message }: NodeJS.ErrnoException) =>
    end(failure(`could not be read (${code ?? message})`)),
  );
  socket.on('unexpected-response', (_request, { statusCode, headers }) =>
    end(
      failure(`answered ${statusCode} instead of opening a stream`, Number(headers['retry-after']) * 1000 || undefined),
    ),
  );
  try {
    const options = { signal, close: ['close'], highWaterMark: MAX_WAITING };
    for await (const [data] of on(socket, 'message', options)) {
      const event = parseEvent(String(data));
      if (!event) {
        onUnreadable();
        continue;
      }
      silence.refresh();
      yield event;
    }
  } catch (error) {
    signal.throwIfAborted();
    throw closeError ?? error;
  } finally {
    clearTimeout(silence);
    socket.terminate();
  }
  throw closeError ?? failure('closed the stream');
}

/** One event that can't be read must not block all those after it. */
function parseEvent(text: string): JetstreamEvent | undefined {
  try {
    return eventSchema.safeParse(JSON.parse(text)).data;
  } catch {
    return undefined;
  }
}
